package dev.latentlens.app.controls;

import dev.latentlens.app.session.Exports;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.data.table.Spreadsheets;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import dev.latentlens.viz.chart.ChartCopy;
import dev.latentlens.viz.chart.ChartPane;
import dev.latentlens.viz.picture.Pixels;
import dev.latentlens.viz.scatter.ScatterPlot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.Region;
import javafx.scene.transform.Transform;

/** The button that saves a plot: any as a large PNG, and a chart also as SVG and CSV. */
public final class PlotSaver extends MenuButton {
  private static final int MAGNIFICATION = 3;
  private static final String STYLE = "plot-saver";

  private final String name;
  private final Node plot;

  public PlotSaver(String name, Node plot, Exports exports) {
    this.name = name;
    this.plot = plot;
    setId("save-" + name);
    getStyleClass().addAll(STYLE, "flat", "no-arrow");
    setGraphic(Icon.SAVE.node());
    setAccessibleText("Save this plot");
    Parts.tip(this, "Save this plot");
    Parts.rigid(this);
    for (String format : formats()) {
      getItems()
          .add(
              Parts.item(
                  "Save as " + format.toUpperCase(Locale.ROOT) + "…",
                  () ->
                      Choosers.save(this, name, format)
                          .ifPresent(file -> exports.write(file, capture(file)))));
    }
  }

  /** Finds the button of a plot that is in sight, by the name that its file would get. */
  public static PlotSaver named(String name, Node view) {
    List<PlotSaver> all =
        view.lookupAll("." + STYLE).stream()
            .map(PlotSaver.class::cast)
            .filter(saver -> isShown(saver.plot))
            .toList();
    return all.stream()
        .filter(saver -> saver.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "this view shows no plot \""
                        + name
                        + "\""
                        + (all.isEmpty()
                            ? ""
                            : Spelling.hint(
                                name, all.stream().map(saver -> saver.name).sorted().toList()))));
  }

  private static boolean isShown(Node node) {
    return Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
  }

  private List<String> formats() {
    return plot instanceof ChartPane ? List.of("png", "svg", "csv") : List.of("png");
  }

  /** Takes the plot as it is now, and returns what writes it in the format of the file's ending. */
  public Exports.Writing capture(Path file) {
    if (plot instanceof ChartPane chart) {
      return capture(name, chart, file);
    } else if (!SafeFiles.extension(file).equals("png")) {
      throw new BadInputException(name + " can only be saved as PNG");
    }
    Pixels pixels = magnified();
    return progress -> write(file, pixels);
  }

  /** Does the same for a chart that need not be in a window. */
  public static Exports.Writing capture(String name, ChartPane chart, Path file) {
    String format = SafeFiles.extension(file);

    ChartCopy copy =
        chart.copy().orElseThrow(() -> new BadInputException(name + " has nothing to show yet"));
    return switch (format) {
      case "svg" -> progress -> SafeFiles.write(file, copy::writeSvg);
      case "csv" -> progress -> Spreadsheets.write(file, copy.table());
      default -> progress -> write(file, copy.pixels(MAGNIFICATION));
    };
  }

  private static void write(Path file, Pixels pixels) throws IOException {
    PictureWriter.writePng(file, pixels.width(), pixels.height(), pixels.argb());
  }

  private Pixels magnified() {
    List<ScatterPlot> scatters =
        plot.lookupAll(".scatter-plot").stream().map(ScatterPlot.class::cast).toList();
    scatters.forEach(scatter -> scatter.setDetail(MAGNIFICATION));
    try {
      SnapshotParameters large = new SnapshotParameters();
      large.setTransform(Transform.scale(MAGNIFICATION, MAGNIFICATION));
      large.setFill(((Region) getScene().getRoot()).getBackground().getFills().get(0).getFill());
      return Pixels.of(plot.snapshot(large, null));
    } finally {
      scatters.forEach(scatter -> scatter.setDetail(1));
    }
  }
}
