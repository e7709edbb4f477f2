package dev.latentlens.app.wizard;

import dev.latentlens.analysis.fit.Assignment;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.session.Notices;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.app.unmixing.SpectrumLines;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.unmixing.Preparation;
import dev.latentlens.training.unmixing.PurePixels;
import dev.latentlens.training.unmixing.UnmixingMethod;
import dev.latentlens.unmixing.Lattice;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.picture.RasterMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The image, to click pure pixels on, beside the spectra that unmixing would start from. */
final class PreparationPane extends VBox {
  private static final double HEIGHT = 200;
  private static final int SHOWN_PIXELS = 90_000;

  private final WizardModel model;
  private final Lane colouring;
  private final Lane preparing;
  private final RasterMap image =
      Parts.named(
          "preparation-image",
          new RasterMap(new SimpleObjectProperty<>(RasterMap.Viewport.WHOLE), this::pick));
  private final Curves spectra;
  private final Placeholder message = new Placeholder();
  private final Choice material =
      Parts.named("pure-material", new Choice("Material to click pixels of", unused -> {}));
  private final Label suggestion = Parts.named("suggestion", Parts.muted(""));
  private Optional<Cube> shown = Optional.empty();
  private Optional<?> previewed = Optional.empty();

  PreparationPane(WizardModel model, Look look, Background background) {
    super(6);
    this.model = model;
    colouring = background.lane("false colour");
    preparing = background.lane("preparation");
    spectra = Parts.named("preparation-spectra", Curves.ofValues(look.plots()));
    image.setAccessibleText("The image in false colour");
    image.setMinSize(260, HEIGHT);
    spectra.setPrefHeight(HEIGHT);
    getChildren()
        .addAll(
            Parts.row(
                8,
                Parts.rigid(Parts.muted("Click pure pixels of")),
                material,
                Parts.styled(
                    Parts.button("Clear", () -> model.type(Preparation.PURE_PIXELS, "")), "small"),
                Parts.spacer(),
                suggestion),
            new HBox(12, image, Parts.growing(new StackPane(spectra, message))));
    setPadding(new Insets(0, 12, 0, 0));
  }

  private List<List<Integer>> clicked(Cube cube) {
    try {
      return PurePixels.parse(model.text(Preparation.PURE_PIXELS), cube.grid());
    } catch (BadInputException beingTyped) {
      return List.of();
    }
  }

  /** Adds a pixel to the chosen material, and goes on to the next one that has none. */
  private void pick(RasterMap.Place place) {
    Cube cube = shown.orElseThrow();
    int item = cube.grid().itemAt(place.row(), place.column());
    int chosen = material.getItems().indexOf(material.getValue());
    if (item >= 0 && chosen >= 0) {
      List<List<Integer>> pure = new ArrayList<>(clicked(cube));
      pure.addAll(
          Collections.nCopies(Math.max(0, material.getItems().size() - pure.size()), List.of()));
      pure.set(
          chosen, Stream.concat(pure.get(chosen).stream(), Stream.of(item)).distinct().toList());
      if (pure.contains(List.of())) {
        material.setValue(material.getItems().get(pure.indexOf(List.of())));
      }
      model.type(Preparation.PURE_PIXELS, PurePixels.text(pure, cube.grid()));
    }
  }

  void refresh() {
    Dataset dataset = model.data.preview.get().map(DataChoice.Preview::dataset).orElse(null);
    Cube cube = dataset == null ? null : dataset.cube().orElse(null);
    if (dataset == null || cube == null || !(model.method.get() instanceof UnmixingMethod method)) {
      Parts.show(this, false);
      return;
    }
    Parts.show(this, true);
    if (!shown.equals(Optional.of(cube))) {
      shown = Optional.of(cube);
      paint(cube);
    }
    suggestion.setText("The variance suggests " + cube.suggestedMaterials() + " materials.");
    image.mark(
        clicked(cube).stream()
            .flatMap(List::stream)
            .map(item -> new RasterMap.Place(cube.grid().rowOf(item), cube.grid().columnOf(item)))
            .toList());
    Settings settings = model.settings().orElse(null);
    if (settings == null || previewed.equals(Optional.of(List.of(cube, settings.toJson())))) {
      return;
    }
    previewed = Optional.of(List.of(cube, settings.toJson()));
    List<String> names =
        Bundles.numbered(Math.min(Assignment.MOST, settings.get(Preparation.MATERIALS)));
    material.offer(
        names,
        names.contains(String.valueOf(material.getValue())) ? material.getValue() : names.get(0));
    message.say("Finding the spectra…", "");
    preparing.submit(
        job -> method.preview(settings, dataset),
        bundles -> {
          message.say("", "");
          spectra.setAxes(cube.bands().unit(), "reflectance");
          spectra.show(
              SpectrumLines.materials(cube.bands(), bundles, bundles.means(), Optional.empty()));
        },
        failure -> message.say("No spectra yet", Phrases.sentence(Notices.explain(failure))));
  }

  private void paint(Cube cube) {
    colouring.<IntBinaryOperator>submit(
        job -> {
          Lattice lattice = Lattice.of(cube.grid(), SHOWN_PIXELS);
          int[] colours = lattice.falseColour(cube, job);
          return (row, column) ->
              lattice.indexAt(row, column) < 0 ? 0 : colours[lattice.indexAt(row, column)];
        },
        colours -> image.show(cube.grid().rows(), cube.grid().columns(), colours));
  }
}
