package dev.latentlens.projection;

import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A symmetric weighted graph.
 *
 * @param starts where each row's edges start, with their number at the end
 */
record Affinities(int[] starts, int[] others, float[] weights) {
  private static final int BISECTIONS = 40;

  /** Turns one row's squared distances, nearest first, into its weights. */
  interface Kernel {
    void weigh(float[] squares, float[] weights);
  }

  /** Weighs each row's neighbours, and joins the two directions of each edge into one weight. */
  static Affinities of(
      NeighbourGraph graph, Kernel kernel, DoubleBinaryOperator join, Progress progress) {
    int k = graph.k();
    int[] rows = graph.rows();
    float[] outward = new float[rows.length];
    byte[] backRanks = new byte[rows.length];
    Cores.loop(
        graph.count(),
        "Weighing neighbours",
        progress,
        (from, to) -> {
          float[] own = new float[k];
          for (int row = from; row < to; row++) {
            kernel.weigh(Arrays.copyOfRange(graph.squares(), row * k, (row + 1) * k), own);
            System.arraycopy(own, 0, outward, row * k, k);
            for (int edge = row * k; edge < (row + 1) * k; edge++) {
              backRanks[edge] = (byte) graph.rankOf(rows[edge], row);
            }
          }
        });
    int[] starts = new int[graph.count() + 1];
    for (int edge = 0; edge < rows.length; edge++) {
      starts[edge / k + 1]++;
      starts[rows[edge] + 1] += backRanks[edge] < 0 ? 1 : 0;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] others = new int[starts[graph.count()]];
    float[] weights = new float[others.length];
    for (int edge = 0; edge < rows.length; edge++) {
      int back = backRanks[edge];
      float weight =
          (float) join.applyAsDouble(outward[edge], back < 0 ? 0 : outward[rows[edge] * k + back]);
      others[next[edge / k]] = rows[edge];
      weights[next[edge / k]++] = weight;
      if (back < 0) {
        others[next[rows[edge]]] = edge / k;
        weights[next[rows[edge]]++] = weight;
      }
    }
    return new Affinities(starts, others, weights);
  }

  /**
   * Sets each weight to exp(−rate × gap), for the rate at which a measure of them meets a target.
   *
   * @param excess the measure less its target, given the rate; it must fall as the rate rises
   */
  static void decay(float[] gaps, float[] weights, DoubleUnaryOperator excess) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double rate = gaps[gaps.length - 1] > 0 ? 2.0 / gaps[gaps.length - 1] : 1;
    for (int round = 0; round < BISECTIONS; round++) {
      for (int i = 0; i < gaps.length; i++) {
        weights[i] = (float) Math.exp(-rate * gaps[i]);
      }
      double miss = excess.applyAsDouble(rate);
      if (Math.abs(miss) < 1e-3) {
        return;
      }
      low = miss > 0 ? rate : low;
      high = miss > 0 ? high : rate;
      rate = Double.isInfinite(high) ? 2 * rate : (low + high) / 2;
    }
  }

  static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }
}
