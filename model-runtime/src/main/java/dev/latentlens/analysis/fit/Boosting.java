package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Friedman's gradient boosting (2001): 100 stages of trees of depth 3, at a rate of 0.1. */
public final class Boosting {
  private static final int STAGES = 100;
  private static final int DEPTH = 3;
  private static final double RATE = 0.1;
  private static final double FLAT = 1e-150;

  /** Keeps the logarithm of an absent class's share finite. */
  private static final double LEAST_SHARE = 1e-7;

  private final Features features;
  private final Matrix test;
  private final int[] once;
  private final Progress progress;

  public Boosting(Matrix training, Matrix test, Progress progress) {
    features = new Features(training);
    this.test = test;
    this.progress = progress;
    once = new int[training.rows()];
    Arrays.fill(once, 1);
  }

  /** One sum of trees, and its value for every row. */
  private final class Sum {
    final double[] trained = new double[features.rows];
    final double[] tested = new double[test.rows()];
    final double[] importance = new double[features.width()];
    private final SplittableRandom random;

    Sum(int number, double start) {
      random = Seeds.stream(0, "boosting", number);
      Arrays.fill(trained, start);
      Arrays.fill(tested, start);
    }

    /** Adds a tree whose leaves take a share of a Newton step. */
    void grow(double[] residuals, DoubleUnaryOperator curvature, double share) {
      Tree tree = new Tree(features, residuals, once, DEPTH, random);
      tree.credit(importance, DEPTH);
      double[] steps = new double[tree.means.length];
      double[] curvatures = new double[steps.length];
      for (int row = 0; row < residuals.length; row++) {
        steps[tree.leaves[row]] += residuals[row];
        curvatures[tree.leaves[row]] += curvature.applyAsDouble(residuals[row]);
      }
      Arrays.setAll(
          steps,
          node -> curvatures[node] < FLAT ? 0 : RATE * share * steps[node] / curvatures[node]);
      for (int row = 0; row < trained.length; row++) {
        trained[row] += steps[tree.leaves[row]];
      }
      for (int row = 0; row < tested.length; row++) {
        tested[row] += steps[tree.nodeOf(test, row, DEPTH)];
      }
    }
  }

  public Fit regress(double[] targets) {
    Sum sum = new Sum(0, Arrays.stream(targets).average().orElseThrow());
    for (int stage = 0; stage < STAGES; stage++) {
      progress.report("Boosting", stage, STAGES);
      sum.grow(
          IntStream.range(0, targets.length)
              .mapToDouble(row -> targets[row] - sum.trained[row])
              .toArray(),
          residual -> 1,
          1);
    }
    return new Fit(sum.importance, sum.trained, sum.tested).normalised();
  }

  /** Grows a tree for each class at each stage, but only one between two classes. */
  public Fit classify(int[] labels, int classes) {
    double[] logShares =
        IntStream.range(0, classes)
            .mapToDouble(
                k ->
                    Math.log(
                        Math.max(
                            LEAST_SHARE,
                            (double) Arrays.stream(labels).filter(label -> label == k).count()
                                / labels.length)))
            .toArray();
    Sum[] sums =
        IntStream.range(0, classes).mapToObj(k -> new Sum(k, logShares[k])).toArray(Sum[]::new);
    boolean binary = classes == 2;
    double[][] residuals = new double[classes][labels.length];
    for (int stage = 0; stage < STAGES; stage++) {
      progress.report("Boosting", stage, STAGES);
      IntStream.range(0, labels.length)
          .parallel()
          .forEach(
              row -> {
                double[] chances = Logistic.softmax(valuesAt(sums, sum -> sum.trained[row]));
                for (int k = 0; k < classes; k++) {
                  residuals[k][row] = (labels[row] == k ? 1 : 0) - chances[k];
                }
              });
      IntStream.range(binary ? 1 : 0, classes)
          .parallel()
          .forEach(
              k ->
                  sums[k].grow(
                      residuals[k],
                      residual -> Math.abs(residual) * (1 - Math.abs(residual)),
                      binary ? 1 : (classes - 1.0) / classes));
    }
    return new Fit(
            IntStream.range(0, features.width())
                .mapToDouble(d -> Arrays.stream(sums).mapToDouble(sum -> sum.importance[d]).sum())
                .toArray(),
            IntStream.range(0, labels.length)
                .mapToDouble(row -> Fit.highest(valuesAt(sums, sum -> sum.trained[row])))
                .toArray(),
            IntStream.range(0, test.rows())
                .mapToDouble(row -> Fit.highest(valuesAt(sums, sum -> sum.tested[row])))
                .toArray())
        .normalised();
  }

  private static double[] valuesAt(Sum[] sums, ToDoubleFunction<Sum> value) {
    double[] values = new double[sums.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = value.applyAsDouble(sums[k]);
    }
    return values;
  }
}
