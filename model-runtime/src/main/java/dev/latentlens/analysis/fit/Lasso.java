package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Minimises half the mean squared error plus a penalty on absolute weights. All must be centred.
 */
public final class Lasso {
  private static final int MOST_SWEEPS = 1000;
  private static final double SETTLED = 1e-7;
  private static final int FOLDS = 5;
  private static final int PENALTIES = 30;

  private final Matrix inputs;
  private final float[][] columns;
  private final double[][] gram;

  public Lasso(Matrix inputs) {
    this.inputs = inputs;
    columns = IntStream.range(0, inputs.width()).mapToObj(inputs::column).toArray(float[][]::new);
    gram =
        Arrays.stream(columns)
            .parallel()
            .map(column -> moments(row -> column[row]))
            .toArray(double[][]::new);
  }

  private double[] moments(IntToDoubleFunction target) {
    return Arrays.stream(columns)
        .mapToDouble(
            column ->
                IntStream.range(0, column.length)
                        .mapToDouble(row -> column[row] * target.applyAsDouble(row))
                        .sum()
                    / column.length)
        .toArray();
  }

  /** Finds the weights by coordinate descent. */
  public double[] weights(double[] targets, double penalty) {
    double[] unexplained = moments(row -> targets[row]);
    double[] weights = new double[gram.length];
    double moved = 1;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved > SETTLED; sweep++) {
      moved = 0;
      for (int d = 0; d < weights.length; d++) {
        double pull = unexplained[d] + gram[d][d] * weights[d];
        double change =
            (Math.abs(pull) > penalty ? (pull - Math.copySign(penalty, pull)) / gram[d][d] : 0)
                - weights[d];
        weights[d] += change;
        moved = Math.max(moved, Math.abs(change));
        for (int other = 0; other < weights.length; other++) {
          unexplained[other] -= change * gram[d][other];
        }
      }
    }
    return weights;
  }

  /** The importances are the absolute weights. */
  public Fit regress(double[] targets, double penalty, Matrix test) {
    double[] weights = weights(targets, penalty);
    return new Fit(
        Arrays.stream(weights).map(Math::abs).toArray(),
        predict(weights, inputs),
        predict(weights, test));
  }

  /**
   * Chooses a penalty by cross-validation, from the least that leaves no weight to a thousandth of
   * it.
   */
  public double bestPenalty(double[] targets) {
    double highest = Arrays.stream(moments(row -> targets[row])).map(Math::abs).max().orElseThrow();
    double[] penalties =
        IntStream.range(0, PENALTIES)
            .mapToDouble(i -> highest * Math.pow(1e-3, i / (PENALTIES - 1.0)))
            .toArray();
    double[] merits = new double[PENALTIES];
    for (int fold = 0; fold < FOLDS; fold++) {
      int held = fold;
      int[] kept = IntStream.range(0, targets.length).filter(row -> row % FOLDS != held).toArray();
      Lasso part = new Lasso(inputs.select(kept));
      double[] wanted = Arrays.stream(kept).mapToDouble(row -> targets[row]).toArray();
      for (int i = 0; i < PENALTIES; i++) {
        double[] predictions = predict(part.weights(wanted, penalties[i]), inputs);
        for (int row = held; row < targets.length; row += FOLDS) {
          merits[i] -= Math.pow(predictions[row] - targets[row], 2);
        }
      }
    }
    return penalties[Fit.highest(merits)];
  }

  private static double[] predict(double[] weights, Matrix codes) {
    double[] predictions = new double[codes.rows()];
    for (int i = 0; i < codes.values().length; i++) {
      predictions[i / weights.length] += weights[i % weights.length] * codes.values()[i];
    }
    return predictions;
  }
}
