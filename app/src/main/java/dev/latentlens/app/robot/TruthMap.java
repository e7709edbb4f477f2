package dev.latentlens.app.robot;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Variable;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Codes;
import dev.latentlens.task.Progress;
import dev.latentlens.viz.chart.HeatMap;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** Pearson's r between the most used dimensions and the coordinates of the robot and its target. */
final class TruthMap extends VBox {
  private static final int MOST_DIMENSIONS = 12;

  private record Result(List<Integer> dimensions, List<String> coordinates, double[][] values) {
    static final Result NONE = new Result(List.of(), List.of(), new double[0][]);
  }

  private final ObjectProperty<Result> result = new SimpleObjectProperty<>(Result.NONE);

  TruthMap(Library library, Look look, ObservableValue<Boolean> showing, IntConsumer onDimension) {
    RunSession session = library.session();
    Lane lane = library.background().lane("true correlations");
    HeatMap map =
        Parts.named(
            "truth-correlation",
            new HeatMap(
                look.plots(),
                cell -> onDimension.accept(result.get().dimensions.get(cell.column()))));
    map.setMinHeight(120);
    map.setPrefHeight(120);
    getStyleClass().add("truth-map");
    getChildren()
        .addAll(
            Parts.row(
                8,
                Parts.rigid(Parts.heading("State × true state")),
                Parts.muted("Click a column to colour by that dimension."),
                Parts.spacer(),
                new PlotSaver("truth-correlation", map, library.exports())),
            Parts.growing(map));
    Parts.onChange(
        () -> {
          Space space = session.space().get().orElse(null);
          Recording recording = session.replay().recording().get().orElse(null);
          if (space == null || recording == null || !showing.getValue()) {
            lane.cancel();
            result.set(Result.NONE);
          } else {
            List<Dimension> dimensions = session.leading(MOST_DIMENSIONS);
            lane.submit(job -> correlate(space, recording, dimensions, job), result::set);
          }
        },
        session.space(),
        showing);
    Parts.onChange(
        () -> {
          Result now = result.get();
          setVisible(!now.coordinates.isEmpty());
          map.show(
              now.coordinates.isEmpty()
                  ? HeatMap.Cells.NONE
                  : new HeatMap.Cells(
                      now.coordinates,
                      now.dimensions.stream().map(session.notebook()::nameOf).toList(),
                      now.values,
                      true,
                      1));
        },
        result,
        session.notebook().notes());
  }

  private static Result correlate(
      Space space, Recording recording, List<Dimension> dimensions, Progress progress) {
    Codes codes = space.codes();
    List<Column> varying =
        Stream.concat(
                recording.position().stream(),
                recording.coordinates(Recording.Coordinates.TARGET).stream())
            .filter(column -> Moments.of(column.values(codes.items())).variance() > 0)
            .toList();
    return new Result(
        dimensions.stream().map(Dimension::index).toList(),
        varying.stream().map(Column::name).toList(),
        Correlation.PEARSON.matrix(
            varying.stream().map(column -> Variable.of(column, codes.items())).toList(),
            dimensions.stream()
                .map(dimension -> new Variable(codes.values().column(dimension.index()), false))
                .toList(),
            progress));
  }
}
