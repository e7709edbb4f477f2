package dev.latentlens.analysis.metric;

import java.util.Comparator;

/**
 * One number that a metric gives.
 *
 * @param name its key in JSON
 * @param meaning a sentence for someone who has not read the paper
 */
public record Measure(String name, Better better, String meaning) {
  /** Which way is better. */
  public enum Better {
    HIGHER("Higher is better."),
    LOWER("Lower is better."),
    NEITHER("Neither way is better.");

    private final String advice;

    Better(String advice) {
      this.advice = advice;
    }

    public String advice() {
      return advice;
    }
  }

  /** Orders its values with the best first, and the missing ones last. */
  public Comparator<Double> bestFirst() {
    return Comparator.comparingDouble(value -> better == Better.LOWER ? value : -value);
  }

  static Measure higher(String name, String meaning) {
    return new Measure(name, Better.HIGHER, meaning);
  }

  static Measure lower(String name, String meaning) {
    return new Measure(name, Better.LOWER, meaning);
  }

  static Measure neutral(String name, String meaning) {
    return new Measure(name, Better.NEITHER, meaning);
  }
}
