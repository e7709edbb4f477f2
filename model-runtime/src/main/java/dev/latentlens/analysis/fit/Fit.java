package dev.latentlens.analysis.fit;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a predictor makes of one target.
 *
 * @param importance of each dimension, never negative
 * @param trained its predictions for the rows that it was fitted on
 * @param tested those for the other rows
 */
public record Fit(double[] importance, double[] trained, double[] tested) {
  /** Returns this with importances that sum to 1, unless all are 0. */
  public Fit normalised() {
    double total = Arrays.stream(importance).sum();
    return new Fit(
        Arrays.stream(importance).map(value -> total > 0 ? value / total : 0).toArray(),
        trained,
        tested);
  }

  public static double accuracy(double[] predictions, int[] classes) {
    return (double)
            IntStream.range(0, classes.length)
                .filter(row -> (int) predictions[row] == classes[row])
                .count()
        / classes.length;
  }

  /** Returns R², which is 0 for targets that do not vary. */
  public static double explained(double[] predictions, double[] targets) {
    double mean = Arrays.stream(targets).average().orElse(0);
    double variation =
        Arrays.stream(targets).map(target -> (target - mean) * (target - mean)).sum();
    return variation > 0
        ? 1
            - IntStream.range(0, targets.length)
                    .mapToDouble(row -> Math.pow(predictions[row] - targets[row], 2))
                    .sum()
                / variation
        : 0;
  }

  /** Returns the place of the highest value, the first of equals. */
  public static int highest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
