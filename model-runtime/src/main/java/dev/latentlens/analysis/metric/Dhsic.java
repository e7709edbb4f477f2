package dev.latentlens.analysis.metric;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;

/** Pfister et al. (2018), with the kernel that InfoGAN-CR uses: exp(−|Δ| / median(|Δ|)²). */
final class Dhsic extends Metric {
  private static final Measure DEPENDENCE =
      Measure.lower(
          "dhsic",
          "How far all the dimensions together are from being independent, by a kernel test. It depends on the codes' scale and number.");
  private static final int HALVINGS = 60;

  Dhsic() {
    super("dhsic", "dHSIC", List.of(DEPENDENCE));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Matrix all = new Sample(trial.codes(), List.of()).withSeveralDimensions().codes();
    int count = Math.min(all.rows(), trial.effort.test);
    Matrix codes = all.slice(0, count);
    double[] rates = new double[codes.width()];
    double independent = 1;
    double[] rowProducts = new double[count];
    Arrays.fill(rowProducts, 1);
    for (int d = 0; d < rates.length; d++) {
      progress.report("Measuring", d, rates.length);
      float[] values = codes.column(d);
      float[] sorted = values.clone();
      Arrays.sort(sorted);
      double median = medianGap(sorted);
      rates[d] = median > 0 ? 1 / (median * median) : 0;
      double[] means = kernelMeans(sorted, rates[d]);
      independent *= Arrays.stream(means).average().orElseThrow();
      Arrays.setAll(
          rowProducts, row -> rowProducts[row] * means[Arrays.binarySearch(sorted, values[row])]);
    }
    double joint = count;
    for (int row = 0; row < count; row++) {
      progress.report("Comparing", row, count);
      for (int other = 0; other < row; other++) {
        double exponent = 0;
        for (int d = 0; d < rates.length; d++) {
          exponent -=
              rates[d]
                  * Math.abs(
                      codes.values()[row * rates.length + d]
                          - codes.values()[other * rates.length + d]);
        }
        joint += 2 * Math.exp(exponent);
      }
    }
    sheet.put(
        DEPENDENCE,
        joint / count / count
            + independent
            - 2 * Arrays.stream(rowProducts).average().orElseThrow());
  }

  /** Finds the median over all pairs by bisection, which needs no table of them. */
  private static double medianGap(float[] sorted) {
    double low = 0;
    double high = holdsHalf(sorted, 0) ? 0 : (double) sorted[sorted.length - 1] - sorted[0];
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (holdsHalf(sorted, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static boolean holdsHalf(float[] sorted, double gap) {
    long within = 0;
    for (int last = 0, first = 0; last < sorted.length; last++) {
      while ((double) sorted[last] - sorted[first] > gap) {
        first++;
      }
      within += 2L * (last - first) + 1;
    }
    return 2 * within > (long) sorted.length * sorted.length;
  }

  /** Returns each value's mean kernel with all, from running sums in both directions. */
  private static double[] kernelMeans(float[] sorted, double rate) {
    double[] sums = new double[sorted.length];
    double below = 0;
    double above = 0;
    for (int i = 1; i < sorted.length; i++) {
      int mirror = sorted.length - 1 - i;
      below = (below + 1) * Math.exp(-rate * (sorted[i] - sorted[i - 1]));
      above = (above + 1) * Math.exp(-rate * (sorted[mirror + 1] - sorted[mirror]));
      sums[i] += below;
      sums[mirror] += above;
    }
    return Arrays.stream(sums).map(sum -> (sum + 1) / sorted.length).toArray();
  }
}
