package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Entropies in nats from raw counts, as disentanglement_lib takes them. */
final class Information {
  static final String TABLE =
      "The nats of information that each dimension shares with each factor.";
  private static final int BINS = 20;

  private Information() {}

  /** Sorts values into equally wide bins between the least and the greatest. */
  static int[] binned(float[] values) {
    DoubleSummaryStatistics range =
        IntStream.range(0, values.length).mapToDouble(row -> values[row]).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return IntStream.range(0, values.length)
        .map(
            row ->
                span > 0
                    ? (int) Math.min(BINS - 1, (values[row] - range.getMin()) * BINS / span)
                    : 0)
        .toArray();
  }

  static int[][] binned(Matrix codes) {
    return IntStream.range(0, codes.width())
        .parallel()
        .mapToObj(d -> binned(codes.column(d)))
        .toArray(int[][]::new);
  }

  static double entropy(int[] classes) {
    int[] counts = new int[Arrays.stream(classes).max().orElse(0) + 1];
    for (int label : classes) {
      counts[label]++;
    }
    return Correlation.entropy(counts, classes.length) * Math.log(2);
  }

  static double between(int[] first, int[] second) {
    int size = Arrays.stream(second).max().orElse(0) + 1;
    int[] joint = new int[first.length];
    Arrays.setAll(joint, row -> first[row] * size + second[row]);
    return Math.max(0, entropy(first) + entropy(second) - entropy(joint));
  }

  static double[][] table(Sample sample, Progress progress) {
    int[][] bins = binned(sample.codes());
    return sample.table((d, f) -> between(bins[d], sample.factors().get(f).classes()), progress);
  }
}
