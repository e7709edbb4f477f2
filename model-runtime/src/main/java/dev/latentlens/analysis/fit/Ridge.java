package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/** Least squares with an intercept and a penalty on the squares of the weights. */
public final class Ridge {

  private final Matrix inputs;
  private final DecompositionSolver solver;

  /**
   * Takes standardised inputs. The penalty is beside their mean square of 1, and must be above 0.
   */
  public Ridge(Matrix inputs, double penalty) {
    this.inputs = inputs;
    int width = inputs.width();
    float[] values = inputs.values();
    double[][] gram = new double[width][width];
    IntStream.range(0, width)
        .parallel()
        .forEach(
            d -> {
              for (int start = 0; start < values.length; start += width) {
                for (int other = 0; other < width; other++) {
                  gram[d][other] += (double) values[start + d] * values[start + other];
                }
              }
              gram[d][d] += penalty * inputs.rows();
            });
    solver = new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0).getSolver();
  }

  /** Fits a target for each training row, and predicts it for other rows. */
  public double[] predict(double[] targets, Matrix test) {
    int width = inputs.width();
    double mean = Arrays.stream(targets).average().orElse(0);
    double[] pull = new double[width];
    for (int i = 0; i < inputs.values().length; i++) {
      pull[i % width] += inputs.values()[i] * (targets[i / width] - mean);
    }
    double[] weights = solver.solve(new ArrayRealVector(pull, false)).toArray();
    float[] values = test.values();
    double[] predictions = new double[test.rows()];
    Arrays.fill(predictions, mean);
    for (int i = 0; i < values.length; i++) {
      predictions[i / width] += weights[i % width] * values[i];
    }
    return predictions;
  }
}
