package dev.latentlens.analysis;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Model;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The rows that lie nearest to one code, nearest first, found by looking at them all. */
public record Neighbours(int[] rows, double[] distances) {
  /** How distance is measured. */
  public enum Metric {
    EUCLIDEAN,

    /** One minus the cosine of the angle at the origin. A code of zeros is at 1 from all. */
    COSINE;

    public static Metric of(Model model) {
      return model.as(FrozenEncoder.class).isPresent() ? COSINE : EUCLIDEAN;
    }

    /** Returns codes whose Euclidean neighbours are the neighbours of these by this metric. */
    public Matrix euclidean(Matrix codes) {
      if (this == EUCLIDEAN) {
        return codes;
      }
      float[] values = codes.values().clone();
      for (int start = 0; start < values.length; start += codes.width()) {
        double square = 0;
        for (int i = start; i < start + codes.width(); i++) {
          square += (double) values[i] * values[i];
        }
        float scale = square > 0 ? (float) (1 / Math.sqrt(square)) : 0;
        for (int i = start; i < start + codes.width(); i++) {
          values[i] *= scale;
        }
      }
      return new Matrix(codes.rows(), codes.width(), values);
    }
  }

  public static int nearest(Matrix codes, float[] code) {
    return of(codes, code, 1, Metric.EUCLIDEAN).rows[0];
  }

  public static Neighbours of(Matrix codes, float[] code, int wanted, Metric metric) {
    return of(codes, code, wanted, metric, row -> true);
  }

  /** Looks only at the rows that are allowed. */
  public static Neighbours of(
      Matrix codes, float[] code, int wanted, Metric metric, IntPredicate allowed) {
    int count = (int) IntStream.range(0, codes.rows()).filter(allowed).limit(wanted).count();
    int[] rows = new int[count];
    double[] keys = new double[count];
    Arrays.fill(keys, Double.POSITIVE_INFINITY);
    double length =
        Math.sqrt(
            IntStream.range(0, code.length).mapToDouble(d -> (double) code[d] * code[d]).sum());
    for (int row = 0; row < codes.rows() && count > 0; row++) {
      double key =
          metric == Metric.COSINE
              ? cosine(codes.values(), row * code.length, code, length)
              : square(codes.values(), row * code.length, code, keys[count - 1]);
      if (key < keys[count - 1] && allowed.test(row)) {
        int rank = count - 1;
        for (; rank > 0 && keys[rank - 1] > key; rank--) {
          rows[rank] = rows[rank - 1];
          keys[rank] = keys[rank - 1];
        }
        rows[rank] = row;
        keys[rank] = key;
      }
    }
    return new Neighbours(
        rows, metric == Metric.COSINE ? keys : Arrays.stream(keys).map(Math::sqrt).toArray());
  }

  /** Gives up once the sum has passed {@code enough}. */
  private static double square(float[] values, int start, float[] code, double enough) {
    double sum = 0;
    for (int d = 0; d < code.length && sum < enough; d++) {
      double gap = (double) values[start + d] - code[d];
      sum += gap * gap;
    }
    return sum;
  }

  private static double cosine(float[] values, int start, float[] code, double length) {
    double product = 0;
    double square = 0;
    for (int d = 0; d < code.length; d++) {
      double value = values[start + d];
      product += value * code[d];
      square += value * value;
    }
    return product == 0 ? 1 : Math.max(0, 1 - product / (length * Math.sqrt(square)));
  }
}
