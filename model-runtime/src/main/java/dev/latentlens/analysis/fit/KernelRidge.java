package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Regression with the kernel exp(−γ |u − v|²) and no intercept, its γ and penalty chosen by
 * cross-validation.
 */
public final class KernelRidge {
  private static final double[] PENALTIES = {1, 0.1, 0.01, 0.001};
  private static final double[] GAMMAS = {0.01, 0.215, 4.64, 100};
  private static final int FOLDS = 3;

  /** The search takes the first so many rows, as its cost grows with their cube. */
  private static final int MOST_SEARCHED = 450;

  private KernelRidge() {}

  /**
   * Fits each of some targets on standardised rows in random order, and predicts them for other
   * rows.
   */
  public static List<double[]> predict(
      Matrix inputs, List<double[]> targets, Matrix test, Progress progress) {
    int searched = Math.min(MOST_SEARCHED, inputs.rows());
    double[][] merits = new double[targets.size()][PENALTIES.length * GAMMAS.length];
    for (int fold = 0; fold < FOLDS; fold++) {
      progress.report("Searching", fold, FOLDS);
      int held = fold;
      int[] kept = IntStream.range(0, searched).filter(row -> row % FOLDS != held).toArray();
      int[] tried = IntStream.range(0, searched).filter(row -> row % FOLDS == held).toArray();
      List<double[]> known =
          targets.stream()
              .map(target -> Arrays.stream(kept).mapToDouble(row -> target[row]).toArray())
              .toList();
      IntStream.range(0, merits[0].length)
          .parallel()
          .forEach(
              choice -> {
                List<double[]> guesses =
                    fitted(choice, inputs.select(kept), known, inputs.select(tried));
                for (int t = 0; t < merits.length; t++) {
                  for (int i = 0; i < tried.length; i++) {
                    merits[t][choice] -= Math.pow(guesses.get(t)[i] - targets.get(t)[tried[i]], 2);
                  }
                }
              });
    }
    Map<Integer, List<double[]>> byChoice = new HashMap<>();
    List<double[]> predictions = new ArrayList<>();
    for (int t = 0; t < merits.length; t++) {
      progress.report("Fitting", t, merits.length);
      predictions.add(
          byChoice
              .computeIfAbsent(
                  Fit.highest(merits[t]), choice -> fitted(choice, inputs, targets, test))
              .get(t));
    }
    return predictions;
  }

  private static List<double[]> fitted(
      int choice, Matrix inputs, List<double[]> targets, Matrix test) {
    double gamma = GAMMAS[choice % GAMMAS.length];
    double[][] gram = kernel(inputs, inputs, gamma);
    IntStream.range(0, gram.length)
        .forEach(row -> gram[row][row] += PENALTIES[choice / GAMMAS.length]);
    DecompositionSolver solver =
        new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false)).getSolver();
    RealMatrix across = new Array2DRowRealMatrix(kernel(test, inputs, gamma), false);
    return targets.stream()
        .map(target -> across.operate(solver.solve(new ArrayRealVector(target)).toArray()))
        .toList();
  }

  /** Values that could not matter are zero, since their products would be subnormal, and slow. */
  private static double[][] kernel(Matrix rows, Matrix columns, double gamma) {
    int width = rows.width();
    double[][] kernel = new double[rows.rows()][columns.rows()];
    for (int i = 0; i < kernel.length; i++) {
      for (int j = 0; j < columns.rows(); j++) {
        double square = 0;
        for (int d = 0; d < width; d++) {
          double gap = (double) rows.values()[i * width + d] - columns.values()[j * width + d];
          square += gap * gap;
        }
        kernel[i][j] = gamma * square > 20 ? 0 : Math.exp(-gamma * square);
      }
    }
    return kernel;
  }
}
