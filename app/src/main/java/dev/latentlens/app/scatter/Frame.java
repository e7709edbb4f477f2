package dev.latentlens.app.scatter;

import dev.latentlens.analysis.Direction;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.projection.FittedMap;
import dev.latentlens.projection.MapKind;
import dev.latentlens.viz.scatter.PlotAxis;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the points of a space lie.
 *
 * @param subject what the axes show; a frame with another subject starts from the whole view
 * @param remark what the reader should know about it, or an empty string
 */
record Frame(
    Space space, List<?> subject, List<PlotAxis> axes, Placement placement, String remark) {
  /** How codes and places in the plot stand for each other. It may be slow. */
  interface Placement {
    /** Returns where a code lies, or nothing. On a column's axis that is the item's own value. */
    double[] place(float[] code, int item);

    /** Returns a code moved to a place of a flat plot. */
    float[] move(float[] code, double x, double y);
  }

  /** Axes that are directions in the latent space, or else columns. */
  record Linear(List<Optional<Direction>> directions, List<Optional<Column>> columns)
      implements Placement {
    @Override
    public double[] place(float[] code, int item) {
      return IntStream.range(0, directions.size())
          .mapToDouble(
              i ->
                  directions
                      .get(i)
                      .map(direction -> direction.position(code))
                      .or(
                          () ->
                              columns
                                  .get(i)
                                  .filter(column -> item >= 0)
                                  .map(column -> column.value(item)))
                      .orElse(Double.NaN))
          .toArray();
    }

    @Override
    public float[] move(float[] code, double x, double y) {
      float[] across = directions.get(0).map(direction -> direction.move(code, x)).orElse(code);
      return directions.get(1).map(direction -> direction.move(across, y)).orElse(across);
    }
  }

  /** A map. One that is still converging places nothing. */
  record Mapped(Optional<FittedMap> map) implements Placement {
    @Override
    public double[] place(float[] code, int item) {
      float[] place = map.map(fitted -> fitted.place(code)).orElse(new float[0]);
      return IntStream.range(0, place.length).mapToDouble(i -> place[i]).toArray();
    }

    @Override
    public float[] move(float[] code, double x, double y) {
      return map.map(fitted -> fitted.codeAt(new float[] {(float) x, (float) y})).orElse(code);
    }
  }

  /** Lays out a map, finished or not. */
  static Frame ofMap(Space space, MapKind kind, Matrix places, boolean finished) {
    Matrix codes = space.codes().values();
    boolean asItIs = MapKind.isNeedless(codes, places.width());
    List<PlotAxis> axes =
        IntStream.range(0, places.width())
            .mapToObj(
                i ->
                    PlotAxis.of(
                        asItIs ? (i < codes.width() ? "z" + i : "") : kind.title() + " " + (i + 1),
                        places.column(i),
                        List.of()))
            .toList();
    return new Frame(
        space,
        List.of(kind, places.width()),
        axes,
        new Mapped(
            finished
                ? Optional.of(new FittedMap(codes, places, space.metric()))
                : Optional.empty()),
        asItIs ? "shown as they are" : finished ? "" : "not converged");
  }
}
