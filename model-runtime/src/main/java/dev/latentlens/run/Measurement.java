package dev.latentlens.run;

import dev.latentlens.files.Json;
import java.util.Map;

/**
 * One line of the metrics log.
 *
 * @param seconds the time spent training so far, over all resumptions
 * @param values losses and speeds by name; validation adds names that start with "validation_", and
 *     quick scores ones with "score_"
 * @param kl each dimension's KL divergence, or empty
 */
public record Measurement(int step, double seconds, Map<String, Double> values, float[] kl) {
  public static final String LOSS = "loss";
  public static final String SPEED = "images_per_second";
  public static final String MEMORY = "resident_megabytes";
  public static final String VALIDATION = "validation_";

  public static final String SCORE = "score_";

  public Measurement {
    Json.require(values, "values");
    Json.require(kl, "kl");
  }

  /** Returns a value, or NaN if this line does not have it. */
  public double value(String name) {
    return values.getOrDefault(name, Double.NaN);
  }

  /** Estimates the time left at this line's speed. */
  public double secondsLeft(Manifest manifest) {
    return (double) (manifest.steps() - step) * manifest.batch() / value(SPEED);
  }
}
