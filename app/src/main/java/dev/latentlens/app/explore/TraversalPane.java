package dev.latentlens.app.explore;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedModel;
import dev.latentlens.viz.picture.PictureStrip;
import dev.latentlens.viz.picture.Pixels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javafx.geometry.Insets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/**
 * Every dimension at once: the current code, walked along each from one end of the data to the
 * other.
 */
final class TraversalPane extends VBox {
  private static final String HINT =
      "Each strip changes one dimension. Click a picture to go there.";
  private static final int STEPS = 7;
  private static final int MAX_STRIPS = 64;
  private static final double GAP = 14;

  /** While a slider moves, the grid waits, and leaves the cores to the picture being watched. */
  private static final long SETTLE_NANOS = 120_000_000;

  private record Walk(Dimension dimension, List<Pixels> pictures) {}

  private final RunSession session;
  private final Lane lane;
  private final FlowPane grid = Parts.named("traversals", new FlowPane(GAP, 5));
  private final Label hint = Parts.muted(HINT);
  private final CheckBox all = new CheckBox("Unused too");
  private final ScrollPane scroll = Parts.scrolling(grid);
  private final Placeholder empty = new Placeholder();
  private final List<Strip> strips = new ArrayList<>();

  TraversalPane(RunSession session, Background background) {
    this.session = session;
    lane = background.lane("traversal");
    setMinHeight(34);
    empty.setMinHeight(0);
    grid.setPadding(new Insets(0, 12, 6, 12));
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(
                    10,
                    Parts.rigid(Parts.heading("Traversals")),
                    hint,
                    Parts.spacer(),
                    Parts.rigid(all)),
                "section-head"),
            Parts.growing(new StackPane(scroll, empty)));
    empty.say("", "");
    Parts.onChange(
        this::update,
        session.focus().recipe(),
        session.model(),
        session.dimensions(),
        session.notes(),
        all.selectedProperty());
    Parts.onChange(this::fit, scroll.widthProperty(), scroll.heightProperty());
  }

  private void update() {
    Recipe recipe = session.focus().recipe().get();
    Model model = session.model().get().map(SavedModel::model).orElse(null);
    boolean bare = session.medium() == Dataset.Medium.NONE;
    empty.say(
        bare ? "No pictures to show" : "",
        "These embeddings came without any. Import them again and name the pictures, or import the model's decoder.");
    if (model == null || recipe.code().length == 0 || bare) {
      lane.cancel();
      show(List.of());
      return;
    }
    List<Dimension> wanted =
        session.dimensions().get().stream()
            .filter(dimension -> dimension.used() || all.isSelected())
            .toList();
    List<Dimension> dimensions = wanted.stream().limit(MAX_STRIPS).toList();
    hint.setText(
        wanted.size() > MAX_STRIPS
            ? "The "
                + MAX_STRIPS
                + " most used of "
                + Phrases.count(wanted.size(), "dimension")
                + "."
            : HINT);
    Optional<Space> items = session.space().get();
    long asked = System.nanoTime();
    lane.submit(
        job -> {
          LockSupport.parkNanos(asked + SETTLE_NANOS - System.nanoTime());
          List<Walk> walks = new ArrayList<>();
          for (Dimension dimension : dimensions) {
            job.report("Decoding", walks.size(), dimensions.size());
            walks.add(walk(model, items, recipe, dimension));
          }
          return walks;
        },
        this::show);
  }

  private static Walk walk(Model model, Optional<Space> items, Recipe recipe, Dimension dimension) {
    List<Recipe> steps =
        IntStream.range(0, STEPS)
            .mapToObj(step -> recipe.with(dimension.index(), valueAt(dimension, step)))
            .toList();
    return new Walk(dimension, Pictures.pixels(Pictures.show(model, items, steps)));
  }

  private static double valueAt(Dimension dimension, int step) {
    return dimension.low() + (dimension.high() - dimension.low()) * step / (STEPS - 1);
  }

  private void show(List<Walk> walks) {
    if (strips.size() != walks.size()) {
      strips.clear();
      walks.forEach(walk -> strips.add(new Strip()));
      grid.getChildren().setAll(strips);
      fit();
    }
    for (int i = 0; i < walks.size(); i++) {
      strips.get(i).show(walks.get(i));
    }
  }

  /** Takes the number of columns that gives the largest pictures with every strip in sight. */
  private void fit() {
    double best = 26;
    for (int columns = 1; columns <= strips.size(); columns++) {
      double byWidth = ((scroll.getWidth() - 34 + GAP) / columns - GAP) / STEPS - 1;
      double byHeight = (scroll.getHeight() - 4) / Math.ceil((double) strips.size() / columns) - 22;
      best = Math.max(best, Math.min(96, Math.min(byWidth, byHeight)));
    }
    for (Strip strip : strips) {
      strip.pictures.setSide(Math.floor(best));
      strip.title.setMaxWidth(STEPS * Math.floor(best));
    }
  }

  private final class Strip extends VBox {
    private final Label title = Parts.styled(new Label(), "strip-title");
    private final PictureStrip pictures = new PictureStrip(32, 1);

    Strip() {
      super(1);
      getChildren().addAll(title, pictures);
    }

    void show(Walk walk) {
      title.setText(session.nameOf(walk.dimension().index()));
      pictures.show(walk.pictures());
      pictures.setOnPick(
          step -> session.focus().set(walk.dimension().index(), valueAt(walk.dimension(), step)));
    }
  }
}
