package dev.latentlens.analysis;

import dev.latentlens.data.Matrix;
import java.util.List;
import java.util.stream.IntStream;

/** The mean and the variance, with divisor n, of some values. */
public record Moments(double mean, double variance) {
  public static Moments of(float[] values) {
    return byColumn(new Matrix(values.length, 1, values)).get(0);
  }

  /** Returns the moments of each column, from one pass over the rows. */
  public static List<Moments> byColumn(Matrix table) {
    // Measuring from the first value makes the variance of a constant exactly zero.
    float[] origins = table.rows() == 0 ? new float[table.width()] : table.row(0);
    float[] values = table.values();
    double[] sums = new double[table.width()];
    double[] squares = new double[table.width()];
    for (int start = 0; start < values.length; start += sums.length) {
      for (int d = 0; d < sums.length; d++) {
        double gap = (double) values[start + d] - origins[d];
        sums[d] += gap;
        squares[d] += gap * gap;
      }
    }
    return IntStream.range(0, sums.length)
        .mapToObj(d -> of(origins[d], sums[d], squares[d], table.rows()))
        .toList();
  }

  public static double[] variances(Matrix table) {
    return byColumn(table).stream().mapToDouble(Moments::variance).toArray();
  }

  /** Returns a value's distance from the mean in deviations, or 0 if nothing varies. */
  public double standardised(double value) {
    return variance > 0 ? (value - mean) / Math.sqrt(variance) : 0;
  }

  /** Standardises each column of a table by the moments that it has in another. */
  public static Matrix standardised(Matrix table, Matrix reference) {
    List<Moments> moments = byColumn(reference);
    float[] values = new float[table.values().length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) moments.get(i % table.width()).standardised(table.values()[i]);
    }
    return new Matrix(table.rows(), table.width(), values);
  }

  /** Takes each column's mean away, and divides them all by one scale. */
  public static Matrix centred(Matrix table, List<Moments> moments, double scale) {
    float[] values = new float[table.values().length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((table.values()[i] - moments.get(i % table.width()).mean()) / scale);
    }
    return new Matrix(table.rows(), table.width(), values);
  }

  private static Moments of(double origin, double sum, double squares, int count) {
    double offset = sum / count;
    return new Moments(origin + offset, Math.max(0, squares / count - offset * offset));
  }
}
