package dev.latentlens.app.unmixing;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.MissingSpace;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.explore.SliderPanel;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.scatter.ScatterPane;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Bands;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Unmixer;
import dev.latentlens.viz.chart.Curves;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Orientation;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The maps above the scatter and the materials' spectra, beside one pixel and its sliders. */
public final class UnmixingView extends StackPane {
  public UnmixingView(
      Library library, ScatterModel scatter, Look look, ObservableValue<Boolean> showing) {
    RunSession session = library.session();
    MapsModel maps = new MapsModel(session, library.background(), showing);
    PixelModel pixel = new PixelModel(session, maps, library.background(), showing);
    Curves spectrum = Parts.named("pixel-spectrum", Curves.ofValues(look.plots()));
    Curves materials = Parts.named("material-spectra", Curves.ofValues(look.plots()));
    Label name = Parts.named("pixel-name", Parts.heading(""));
    Label truth = Parts.named("pixel-truth", Parts.wrapped(Parts.muted("")));
    Label key = Parts.muted("");

    VBox versions =
        Parts.styled(
            new VBox(
                Parts.row(
                    8,
                    Parts.rigid(Parts.heading("Its materials")),
                    key,
                    Parts.spacer(),
                    new PlotSaver("materials", materials, library.exports())),
                Parts.growing(materials)),
            "maps-pane");
    ScatterPane points = new ScatterPane("pixels", scatter, library, look);
    points.setPrefWidth(490);
    points.setMinWidth(380);
    versions.setPrefWidth(250);
    HBox below = new HBox(Parts.growing(points), Parts.growing(versions));
    below.setMinHeight(0);
    SplitPane rows =
        new SplitPane(new StackPane(new MapsPane(library, maps), new MissingSpace(session)), below);
    rows.setOrientation(Orientation.VERTICAL);
    rows.setDividerPositions(0.44);
    rows.setMinWidth(0);

    spectrum.setMinHeight(190);
    spectrum.setPrefHeight(190);
    VBox side =
        Parts.styled(
            new VBox(
                Parts.styled(
                    new VBox(
                        2,
                        Parts.row(
                            8,
                            name,
                            Parts.spacer(),
                            new PlotSaver("spectrum", spectrum, library.exports())),
                        spectrum,
                        truth),
                    "maps-pane"),
                Parts.growing(new SliderPanel(session, library.background()))),
            "side-column");
    HBox page = new HBox(Parts.growing(rows), side);
    Placeholder other = Parts.named("no-unmixing", new Placeholder());
    getChildren().addAll(page, other);

    Parts.watch(
        session.model(),
        model -> {
          boolean unmixes = session.modelAs(Unmixer.class).isPresent();
          page.setVisible(unmixes);
          other.say(
              unmixes || model.isEmpty() ? "" : "This run does not unmix",
              "Train ID-Net or FCLS on a spectral image: a MATLAB, ENVI or NumPy file, or the built-in bilinear-cube.");
        });
    Parts.watch(
        pixel.shown,
        shown -> {
          String unit =
              session
                  .dataset()
                  .get()
                  .flatMap(Dataset::cube)
                  .map(cube -> cube.bands().unit())
                  .orElse(Bands.NUMBER);
          Stream.of(spectrum, materials).forEach(chart -> chart.setAxes(unit, "reflectance"));
          spectrum.show(shown.pixel());
          materials.show(shown.materials());
          name.setText(
              session
                  .focus()
                  .item()
                  .get()
                  .map(item -> "The pixel at " + item.name())
                  .orElse("A mixture"));
          key.setText(
              shown.materials().stream().anyMatch(line -> line.pen() == Curves.Pen.DASHED)
                  ? "Truth dashed"
                  : "Over bundles");
          truth.setText(
              shown.truth().entrySet().stream()
                  .map(
                      share ->
                          String.format(Locale.ROOT, "%s: %.2f", share.getKey(), share.getValue()))
                  .collect(Collectors.joining(" · ", "In the reference, ", "")));
          Parts.show(truth, !shown.truth().isEmpty());
        });
  }
}
