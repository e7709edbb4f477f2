package dev.latentlens.analysis;

import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.fit.Logistic;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Softmax regression on codes as they are, fitted as in Müller et al. (2023): Adam at 0.001 with a
 * weight decay of 0.001, batches of 32 for 50 epochs, and the weights with the lowest validation
 * loss. It runs in plain Java, as a step is far less work than a call into the engine.
 */
public final class LinearClassifier {
  private static final double RATE = 0.001;
  private static final double DECAY = 0.001;
  private static final int BATCH = 32;
  private static final int EPOCHS = 50;

  /** On a few hundred items, 50 epochs end long before the weights settle. */
  private static final int LEAST_STEPS = 15_000;

  /** These two bound the time, to a few seconds, for very many items and for very wide codes. */
  private static final int MOST_STEPS = 100_000;

  private static final long MOST_WEIGHT_UPDATES = 40_000_000;
  private static final int MOST_VALIDATED = 5000;

  private final LabelledCodes data;
  private final int width;

  /** A row for each class: a weight for each dimension, and then the bias. */
  private double[] weights;

  private LinearClassifier(LabelledCodes data) {
    this.data = data;
    width = data.codes().width();
    weights = new double[data.classes() * (width + 1)];
  }

  public static LinearClassifier fit(LabelledCodes data, Progress progress) {
    LinearClassifier classifier = new LinearClassifier(data);
    classifier.train(progress);
    return classifier;
  }

  private void train(Progress progress) {
    int[] rows = data.fitted();
    long wanted = Math.max(LEAST_STEPS, Math.min(MOST_STEPS, (long) EPOCHS * rows.length / BATCH));
    int steps =
        (int) Math.max(10L * EPOCHS, Math.min(wanted, MOST_WEIGHT_UPDATES / weights.length));
    int stride = 1 + data.validation().length / MOST_VALIDATED;
    int[] validated =
        IntStream.iterate(0, i -> i < data.validation().length, i -> i + stride)
            .map(i -> data.validation()[i])
            .toArray();
    double[] gradient = new double[weights.length];
    double[] mean = new double[weights.length];
    double[] square = new double[weights.length];
    double[] best = weights.clone();
    double least = loss(validated);
    SplittableRandom random = Seeds.stream(0, "linear classifier", 0);
    for (int step = 1; step <= steps; step++) {
      Arrays.setAll(gradient, i -> DECAY * weights[i]);
      for (int i = 0; i < BATCH; i++) {
        accumulate(rows[random.nextInt(rows.length)], gradient);
      }
      double rate = RATE / (1 - Math.pow(0.9, step));
      double correction = 1 / (1 - Math.pow(0.999, step));
      for (int i = 0; i < weights.length; i++) {
        mean[i] += 0.1 * (gradient[i] - mean[i]);
        square[i] += 0.001 * (gradient[i] * gradient[i] - square[i]);
        weights[i] -= rate * mean[i] / (Math.sqrt(square[i] * correction) + 1e-8);
      }
      if ((steps - step) % (steps / EPOCHS) == 0) {
        progress.report("Fitting a linear classifier", step, steps);
        double loss = loss(validated);
        if (loss < least) {
          least = loss;
          best = weights.clone();
        }
      }
    }
    weights = best;
  }

  private void accumulate(int row, double[] gradient) {
    double[] chances = probabilities(row);
    float[] codes = data.codes().values();
    for (int k = 0; k < chances.length; k++) {
      double error = (chances[k] - (data.labels()[row] == k ? 1 : 0)) / BATCH;
      for (int d = 0; d < width; d++) {
        gradient[k * (width + 1) + d] += error * codes[row * width + d];
      }
      gradient[k * (width + 1) + width] += error;
    }
  }

  public double[] probabilities(int row) {
    return Logistic.chances(weights, data.codes(), row);
  }

  public double weight(int label, int dimension) {
    return weights[label * (width + 1) + dimension];
  }

  public int predict(int row) {
    return Fit.highest(probabilities(row));
  }

  public double accuracy(int[] rows) {
    return (double) Arrays.stream(rows).filter(row -> predict(row) == data.labels()[row]).count()
        / rows.length;
  }

  /** Returns the mean cross-entropy in nats. */
  public double loss(int[] rows) {
    return Arrays.stream(rows)
        .mapToDouble(
            row -> -Math.log(Math.max(Double.MIN_NORMAL, probabilities(row)[data.labels()[row]])))
        .average()
        .orElseThrow();
  }
}
