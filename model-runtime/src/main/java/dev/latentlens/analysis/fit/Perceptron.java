package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** A small ReLU network that tells two classes apart. It learns from both equally often. */
public final class Perceptron {
  private static final int HIDDEN = 16;
  private static final int BATCH = 32;
  private static final int UPDATES = 1000;
  private static final double RATE = 0.005;

  /** The widths of the input and of each layer. */
  private final int[] sizes;

  /** For each layer and unit, its weights and then its bias. */
  private final double[][][] weights;

  private Perceptron(int inputs, SplittableRandom random) {
    sizes = new int[] {inputs, HIDDEN, HIDDEN, 1};
    weights = shaped(fanIn -> (2 * random.nextDouble() - 1) / Math.sqrt(fanIn));
  }

  private double[][][] shaped(IntToDoubleFunction ofFanIn) {
    double[][][] all = new double[sizes.length - 1][][];
    for (int layer = 0; layer < all.length; layer++) {
      int fanIn = sizes[layer];
      all[layer] = new double[sizes[layer + 1]][fanIn + 1];
      for (double[] unit : all[layer]) {
        Arrays.setAll(unit, i -> ofFanIn.applyAsDouble(fanIn));
      }
    }
    return all;
  }

  /**
   * Fits standardised inputs by Adam, given the rows of the first class and those of the second.
   */
  public static Perceptron fit(Matrix inputs, int[] negative, int[] positive, Progress progress) {
    SplittableRandom random = Seeds.stream(0, "perceptron", 0);
    Perceptron network = new Perceptron(inputs.width(), random);
    double[][][] means = network.shaped(fanIn -> 0);
    double[][][] squares = network.shaped(fanIn -> 0);
    for (int update = 1; update <= UPDATES; update++) {
      progress.report("Fitting", update, UPDATES);
      double[][][] gradient = network.shaped(fanIn -> 0);
      for (int i = 0; i < BATCH; i++) {
        int[] rows = i % 2 == 0 ? negative : positive;
        network.accumulate(inputs.row(rows[random.nextInt(rows.length)]), i % 2, gradient);
      }
      double rate = RATE * Math.sqrt(1 - Math.pow(0.999, update)) / (1 - Math.pow(0.9, update));
      for (int layer = 0; layer < gradient.length; layer++) {
        for (int unit = 0; unit < gradient[layer].length; unit++) {
          descend(
              network.weights[layer][unit],
              gradient[layer][unit],
              means[layer][unit],
              squares[layer][unit],
              rate);
        }
      }
    }
    return network;
  }

  private static void descend(
      double[] weights, double[] gradient, double[] mean, double[] square, double rate) {
    for (int i = 0; i < weights.length; i++) {
      mean[i] += 0.1 * (gradient[i] - mean[i]);
      square[i] += 0.001 * (gradient[i] * gradient[i] - square[i]);
      weights[i] -= rate * mean[i] / (Math.sqrt(square[i]) + 1e-8);
    }
  }

  /** Returns the input and each layer's output. The last is the logit. */
  private double[][] activations(float[] input) {
    double[][] values = new double[sizes.length][];
    values[0] = new double[input.length];
    Arrays.setAll(values[0], d -> input[d]);
    for (int layer = 0; layer < weights.length; layer++) {
      values[layer + 1] = new double[sizes[layer + 1]];
      for (int unit = 0; unit < sizes[layer + 1]; unit++) {
        double sum = weights[layer][unit][sizes[layer]];
        for (int i = 0; i < sizes[layer]; i++) {
          sum += weights[layer][unit][i] * values[layer][i];
        }
        values[layer + 1][unit] = layer == weights.length - 1 ? sum : Math.max(0, sum);
      }
    }
    return values;
  }

  private void accumulate(float[] input, int label, double[][][] gradient) {
    double[][] values = activations(input);
    double[] errors = {(1 / (1 + Math.exp(-values[weights.length][0])) - label) / BATCH};
    for (int layer = weights.length - 1; layer >= 0; layer--) {
      double[] earlier = new double[sizes[layer]];
      for (int unit = 0; unit < errors.length; unit++) {
        for (int i = 0; i < earlier.length; i++) {
          gradient[layer][unit][i] += errors[unit] * values[layer][i];
          earlier[i] += values[layer][i] > 0 ? errors[unit] * weights[layer][unit][i] : 0;
        }
        gradient[layer][unit][earlier.length] += errors[unit];
      }
      errors = earlier;
    }
  }

  /** Returns the log-odds of the second class. */
  public double logit(float[] input) {
    return activations(input)[weights.length][0];
  }
}
