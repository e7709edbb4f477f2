package dev.latentlens.app.decoded;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.inspector.Inspector;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Mosaic;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Prior;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.viz.picture.PictureGrid;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** What the decoder makes of a plane through the current code, and of random codes. */
public final class DecodedView extends StackPane {
  private static final int SIDE = 9;
  private static final int EDIT_SIDE = 192;
  private static final int SAMPLE_SIDE = 6;

  private final RunSession session;
  private final Exports exports;
  private final ObservableValue<Boolean> showing;
  private final Sheet map;
  private final Sheet samples;
  private final Choice across =
      Parts.named("map-across", new Choice("Dimension across", unused -> drawMap()));
  private final Choice up = Parts.named("map-up", new Choice("Dimension up", unused -> drawMap()));
  private final Label ranges = Parts.muted("");
  private final Label source = Parts.named("sample-source", Parts.wrapped(Parts.muted("")));
  private int seed;

  /** Pictures of recipes in a square. A click makes one the current code. */
  private final class Sheet {
    private final PictureGrid grid;
    private final Lane lane;
    private final String name;
    private List<List<Recipe>> rows = List.of();

    Sheet(String name, Background background) {
      this.name = name;
      grid = Parts.named(name, new PictureGrid(96));
      lane = background.lane(name);
    }

    void show(List<List<Recipe>> next) {
      rows = next;
      Optional<Model> model = session.modelAs(Model.class);
      int side = session.focus().side(EDIT_SIDE);
      Optional<Space> space = session.space().get();
      lane.submit(
          job ->
              model.stream()
                  .flatMap(found -> Pictures.rows(found, space, next, side, job).stream())
                  .map(Pictures::pixels)
                  .toList(),
          pictures -> {
            grid.show(pictures);
            grid.setOnPick((row, column) -> session.focus().setRecipe(next.get(row).get(column)));
          });
    }

    Button saver() {
      return Parts.tool(
          Icon.SAVE,
          "Save as PNG",
          () -> {
            List<List<Recipe>> shown = rows;
            boolean sharp = session.focus().sharp().get();
            Optional<Space> space = session.space().get();
            Choosers.save(grid, name, "png")
                .ifPresent(
                    file ->
                        exports.write(
                            file,
                            session.model().get().orElseThrow(),
                            (saved, job) ->
                                Pictures.write(file, saved.model(), space, shown, sharp, job)));
          });
    }
  }

  public DecodedView(Library library, ObservableValue<Boolean> showing) {
    session = library.session();
    exports = library.exports();
    this.showing = showing;
    map = new Sheet("decoded-map", library.background());
    samples = new Sheet("samples", library.background());
    Button again =
        Parts.named(
            "resample",
            Parts.tool(
                Icon.SHUFFLE,
                "Draw other samples",
                () -> {
                  seed++;
                  drawSamples();
                }));
    VBox main =
        Parts.styled(
            new VBox(
                8,
                Parts.row(
                    8,
                    Parts.rigid(Parts.heading("Decoded map")),
                    Parts.rigid(Parts.muted("across")),
                    across,
                    Parts.rigid(Parts.muted("up")),
                    up,
                    Parts.spacer(),
                    map.saver()),
                ranges,
                Parts.growing(Parts.scrolling(map.grid))),
            "page");
    main.setMinWidth(0);
    Parts.onChange(
        () -> map.grid.setLargest(Math.max(24, (main.getHeight() - 92) / SIDE - 2)),
        main.heightProperty());
    VBox random =
        Parts.styled(
            new VBox(
                4,
                Parts.row(
                    4, Parts.heading("Random samples"), Parts.spacer(), again, samples.saver()),
                source,
                Parts.growing(Parts.scrolling(samples.grid))),
            "tiles");
    VBox side =
        Parts.styled(new VBox(new Inspector(library, 150), Parts.growing(random)), "side-column");
    Placeholder bare = new Placeholder();
    getChildren().addAll(new HBox(Parts.growing(main), side), bare);
    Parts.onChange(
        () -> {
          bare.say(
              session.medium() == Dataset.Medium.NONE ? "No pictures to show" : "",
              "These embeddings came with neither pictures nor a decoder.");
          offerDimensions();
          drawMap();
          drawSamples();
        },
        showing,
        session.dimensions(),
        session.model(),
        session.focus().sharp());
    Parts.onChange(this::drawMap, session.focus().recipe());
    Parts.onChange(this::offerDimensions, session.notebook().notes());
  }

  private void offerDimensions() {
    List<String> names =
        session.dimensions().get().stream()
            .map(dimension -> session.notebook().titleOf(dimension.index()))
            .toList();
    for (Choice choice : List.of(across, up)) {
      int fallback = Math.min(names.size() - 1, choice.equals(up) ? 1 : 0);
      String kept = Objects.requireNonNullElse(choice.getValue(), "");
      choice.offer(names, names.contains(kept) || fallback < 0 ? kept : names.get(fallback));
    }
  }

  private Optional<Dimension> chosen(Choice choice) {
    return session.dimensions().get().stream()
        .filter(
            dimension -> session.notebook().titleOf(dimension.index()).equals(choice.getValue()))
        .findFirst();
  }

  private boolean isReady() {
    return showing.getValue()
        && session.model().get().isPresent()
        && session.medium() != Dataset.Medium.NONE
        && !session.dimensions().get().isEmpty()
        && session.focus().recipe().get().code().length == session.dimensions().get().size();
  }

  private void drawMap() {
    Dimension x = chosen(across).orElse(null);
    Dimension y = chosen(up).orElse(null);
    if (!isReady() || x == null || y == null) {
      map.show(List.of());
      return;
    }
    ranges.setText(
        "From "
            + Phrases.decimal(x.low())
            + " to "
            + Phrases.decimal(x.high())
            + " across, and "
            + Phrases.decimal(y.low())
            + " to "
            + Phrases.decimal(y.high())
            + " up. The other dimensions are the current code's.");
    map.show(
        Mosaic.rows(
            Drawings.grid(
                session.model().get().orElseThrow().model(),
                session.focus().recipe().get(),
                x,
                y,
                SIDE),
            SIDE));
    if (samples.rows.isEmpty()) {
      drawSamples();
    }
  }

  private void drawSamples() {
    Model model = session.modelAs(Model.class).orElse(null);
    if (model == null) {
      samples.show(List.of());
      return;
    }
    Prior prior = Prior.of(model, session.space().get().map(Space::hasPrior).orElse(true));
    source.setText(
        switch (prior) {
          case NORMAL -> "From the standard normal prior.";
          case UNIFORM -> "Codes and noise from the uniform prior.";
          case FITTED ->
              "This model has no prior, so each dimension is drawn from a normal with the items' mean and deviation.";
        });
    samples.show(
        isReady()
            ? Mosaic.rows(
                Drawings.samples(
                    model,
                    session.focus().own(),
                    session.dimensions().get(),
                    prior,
                    SAMPLE_SIDE * SAMPLE_SIDE,
                    seed),
                SAMPLE_SIDE)
            : List.of());
  }
}
