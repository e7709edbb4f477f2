package dev.latentlens.analysis;

import java.util.stream.IntStream;

/** Comparisons and estimates of distributions in one dimension, from sorted samples. */
public final class Distributions {
  private static final double KERNEL_REACH = 5;

  private Distributions() {}

  /** Returns the Wasserstein distance W₁: the area between the two empirical distributions. */
  public static double wasserstein(float[] first, float[] second) {
    double area = 0;
    double previous = Math.min(first[0], second[0]);
    for (int a = 0, b = 0; a < first.length || b < second.length; ) {
      double gap = Math.abs((double) a / first.length - (double) b / second.length);
      double next =
          b == second.length || (a < first.length && first[a] <= second[b])
              ? first[a++]
              : second[b++];
      area += gap * (next - previous);
      previous = next;
    }
    return area;
  }

  /** Returns the Kolmogorov distance: the largest gap between the two empirical distributions. */
  public static double kolmogorov(float[] first, float[] second) {
    double most = 0;
    for (int a = 0, b = 0; a < first.length && b < second.length; ) {
      float next = Math.min(first[a], second[b]);
      while (a < first.length && first[a] <= next) {
        a++;
      }
      while (b < second.length && second[b] <= next) {
        b++;
      }
      most = Math.max(most, Math.abs((double) a / first.length - (double) b / second.length));
    }
    return most;
  }

  /**
   * Returns a Gaussian kernel estimate with Scott's bandwidth at evenly spaced points. The kernel
   * is never narrower than their spacing, so that a spike cannot fall between them.
   */
  public static double[] density(float[] values, double[] points) {
    double spacing = points[1] - points[0];
    double variance =
        Moments.of(values).variance() * values.length / Math.max(1, values.length - 1);
    double bandwidth = Math.max(spacing, Math.sqrt(variance) * Math.pow(values.length, -0.2));
    double height = 1 / (values.length * bandwidth * Math.sqrt(2 * Math.PI));
    double[] density = new double[points.length];
    for (float value : values) {
      int first = (int) Math.max(0, (value - KERNEL_REACH * bandwidth - points[0]) / spacing);
      for (int i = first; i < points.length && points[i] < value + KERNEL_REACH * bandwidth; i++) {
        double distance = (points[i] - value) / bandwidth;
        density[i] += height * Math.exp(-distance * distance / 2);
      }
    }
    return density;
  }

  /** Returns at least two evenly spaced numbers, both ends included. */
  public static double[] spaced(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> from + (to - from) * i / (count - 1))
        .toArray();
  }
}
