package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The inputs of trees, by dimension, with the rows of each sorted once for all the trees. */
public final class Features {
  final int rows;
  final float[][] values;

  /** For each dimension, the rows from its lowest value up. */
  final int[][] order;

  /** For each dimension, its values in that order. */
  final float[][] sorted;

  /** One over each count, since a division at every candidate split would take most of the time. */
  final double[] reciprocals;

  public Features(Matrix codes) {
    rows = codes.rows();
    values = IntStream.range(0, codes.width()).mapToObj(codes::column).toArray(float[][]::new);
    order =
        Arrays.stream(values)
            .parallel()
            .map(
                column ->
                    IntStream.range(0, rows)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> column[row]))
                        .mapToInt(row -> row)
                        .toArray())
            .toArray(int[][]::new);
    sorted = Arrays.stream(values).map(float[]::clone).toArray(float[][]::new);
    Arrays.stream(sorted).forEach(Arrays::sort);
    reciprocals =
        IntStream.rangeClosed(0, rows).mapToDouble(count -> count == 0 ? 0 : 1.0 / count).toArray();
  }

  int width() {
    return values.length;
  }
}
