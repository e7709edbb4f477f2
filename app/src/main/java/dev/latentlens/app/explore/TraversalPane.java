package dev.latentlens.app.explore;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Film;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.viz.picture.PictureStrip;
import dev.latentlens.viz.picture.Pixels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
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
  private static final int EDIT_SIDE = 192;
  private static final double GAP = 14;

  private record Walk(Dimension dimension, List<Pixels> pictures) {}

  private final RunSession session;
  private final ObservableValue<Boolean> showing;
  private final Lane lane;
  private final FlowPane grid = Parts.named("traversals", new FlowPane(GAP, 5));
  private final Label hint = Parts.muted(HINT);
  private final CheckBox all = new CheckBox("Unused too");
  private final ScrollPane scroll = Parts.scrolling(grid);
  private final Placeholder empty = new Placeholder();
  private final List<Strip> strips = new ArrayList<>();

  TraversalPane(Library library, ObservableValue<Boolean> showing) {
    session = library.session();
    this.showing = showing;
    lane = library.background().lane("traversal");
    setMinHeight(34);
    empty.setMinHeight(0);
    grid.setPadding(new Insets(0, 12, 6, 12));
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(
                    10,
                    hint,
                    Parts.spacer(),
                    Parts.rigid(all),
                    Parts.tool(
                        Icon.SAVE, "Save as an animated GIF", () -> save(library.exports()))),
                "section-head"),
            Parts.growing(new StackPane(scroll, empty)));
    empty.say("", "");
    Parts.onChange(
        this::update,
        showing,
        session.focus().recipe(),
        session.focus().sharp(),
        session.model(),
        session.dimensions(),
        session.notebook().notes(),
        all.selectedProperty());
    Parts.onChange(this::fit, scroll.widthProperty(), scroll.heightProperty());
  }

  private void update() {
    Recipe recipe = session.focus().recipe().get();
    Model model = session.modelAs(Model.class).orElse(null);
    boolean bare = session.medium() == Dataset.Medium.NONE;
    empty.say(
        bare ? "No pictures to show" : "",
        "These embeddings came without any. Import them again and name the pictures, or import the model's decoder.");
    if (model == null || recipe.code().length == 0 || bare || !showing.getValue()) {
      lane.cancel();
      show(List.of());
      return;
    }
    List<Dimension> wanted = wanted();
    List<Dimension> dimensions = wanted.stream().limit(mostStrips()).toList();
    int side = session.focus().side(EDIT_SIDE);
    hint.setText(
        wanted.size() > dimensions.size()
            ? "The "
                + dimensions.size()
                + " most used of "
                + Phrases.count(wanted.size(), "dimension")
                + "."
            : HINT);
    Optional<Space> items = session.space().get();
    lane.submitSoon(
        job -> {
          List<Walk> walks = new ArrayList<>();
          for (Dimension dimension : dimensions) {
            job.report("Decoding", walks.size(), dimensions.size());
            walks.add(
                new Walk(
                    dimension,
                    Pictures.pixels(
                        Pictures.show(
                            model,
                            items,
                            Drawings.traversal(model, recipe, dimension, STEPS),
                            side))));
          }
          return walks;
        },
        this::show);
  }

  private int mostStrips() {
    return session.modelAs(Model.class).map(Drawings::mostTraversals).orElse(0);
  }

  private List<Dimension> wanted() {
    if (!session.parts().isEmpty()) {
      return session.leading(mostStrips());
    }
    return session.dimensions().get().stream()
        .filter(dimension -> dimension.used() || all.isSelected())
        .toList();
  }

  private void save(Exports exports) {
    Recipe start = session.focus().recipe().get();
    boolean sharp = session.focus().sharp().get();
    Optional<Space> items = session.space().get();
    List<List<Recipe>> rows =
        wanted().stream()
            .limit(mostStrips())
            .map(
                dimension ->
                    Drawings.traversal(
                        session.model().get().orElseThrow().model(), start, dimension, Film.STEPS))
            .toList();
    session
        .model()
        .get()
        .ifPresent(
            shown ->
                Choosers.save(this, "traversals", "gif")
                    .ifPresent(
                        file ->
                            exports.write(
                                file,
                                shown,
                                (saved, job) ->
                                    Pictures.write(file, saved.model(), items, rows, sharp, job))));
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
      int index = walk.dimension().index();
      title.setText(
          session.notebook().nameOf(index)
              + session
                  .notebook()
                  .suggestionFor(index)
                  .map(factor -> " · " + factor + "?")
                  .orElse(""));
      pictures.show(walk.pictures());
      pictures.setOnPick(
          step ->
              session.focus().set(walk.dimension().index(), walk.dimension().stops(STEPS)[step]));
    }
  }
}
