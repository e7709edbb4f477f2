package dev.latentlens.analysis;

/** The mean and the variance, with divisor n, of some values. */
public record Moments(double mean, double variance) {
  public static Moments of(float[] values) {
    // Measuring from the first value makes the variance of a constant exactly zero.
    double origin = values.length == 0 ? 0 : values[0];
    double sum = 0;
    double squares = 0;
    for (float value : values) {
      sum += value - origin;
      squares += (value - origin) * (value - origin);
    }
    double offset = sum / values.length;
    return new Moments(origin + offset, Math.max(0, squares / values.length - offset * offset));
  }
}
