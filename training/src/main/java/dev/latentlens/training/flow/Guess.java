package dev.latentlens.training.flow;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.FlowModel;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which flow each sequence is taken to follow when nobody says, and what the classifier learns
 * from.
 */
record Guess(Tensor choices, Tensor loss) {
  private static final int BALANCING_ROUNDS = 30;

  static Guess of(
      FlowModel model, Posterior posterior, List<Tensor> frames, Settings settings, Batch batch) {
    Tensor logits = model.logits(frames);
    if (settings.get(FlowSettings.INFERENCE).equals(FlowSettings.GUMBEL)) {
      return sampled(model, logits, batch);
    }
    Matrix errors =
        Scope.evaluate(() -> errors(model, posterior.mean(), frames.get(frames.size() - 1)));
    int group = settings.get(FlowSettings.GROUP);
    int[] best = balanced(pooled(errors, group));
    Tensor choices =
        model.choices(IntStream.range(0, errors.rows()).map(row -> best[row / group]).toArray());
    return new Guess(choices, Operators.crossEntropy(logits, choices));
  }

  /** Returns how badly each flow, in columns, draws each sequence's last frame. */
  private static Matrix errors(FlowModel model, Tensor starts, Tensor last) {
    int rows = starts.size(0);
    int flows = model.plan().names().size();
    int[] sequences = IntStream.range(0, rows * flows).map(i -> i / flows).toArray();
    List<Tensor> path =
        model.path(
            starts.rows(sequences),
            model.choices(IntStream.range(0, rows * flows).map(i -> i % flows).toArray()));
    Tensor logits =
        model.vae().logits(path.get(path.size() - 1), Mode.INFERENCE).reshape(rows, flows, -1);
    return new Matrix(
        rows,
        flows,
        logits.softplus().minus(logits.times(last.reshape(rows, 1, -1))).sum(2).toArray());
  }

  /**
   * Sums the rows of each group. A flow that suits one kind of picture, and not one transformation,
   * then gains nothing.
   */
  private static Matrix pooled(Matrix errors, int group) {
    int width = errors.width();
    int groups = (errors.rows() + group - 1) / group;
    float[] sums = new float[groups * width];
    for (int i = 0; i < errors.values().length; i++) {
      sums[i / width / group * width + i % width] += errors.values()[i];
    }
    return new Matrix(groups, width, sums);
  }

  /**
   * Gives each row the column of least error, after handicaps that have the columns chosen about
   * equally often (Sinkhorn's scaling). Without those, the first flow to learn anything takes all.
   */
  static int[] balanced(Matrix errors) {
    double[][] shares = new double[errors.rows()][errors.width()];
    double softness =
        1e-9
            + IntStream.range(0, errors.rows())
                    .mapToDouble(row -> Math.sqrt(Moments.of(errors.row(row)).variance()))
                    .average()
                    .orElseThrow()
                / 2;
    for (int row = 0; row < shares.length; row++) {
      float[] own = errors.row(row);
      double mean = Moments.of(own).mean();
      Arrays.setAll(
          shares[row],
          flow -> Math.exp(Math.max(-50, Math.min(50, (mean - own[flow]) / softness))));
    }
    for (int round = 0; round < BALANCING_ROUNDS; round++) {
      double[] totals = new double[errors.width()];
      for (double[] row : shares) {
        double sum = Arrays.stream(row).sum();
        Arrays.setAll(row, flow -> row[flow] / sum);
        Arrays.setAll(totals, flow -> totals[flow] + row[flow]);
      }
      for (double[] row : shares) {
        Arrays.setAll(row, flow -> row[flow] / totals[flow]);
      }
    }
    return Arrays.stream(shares).mapToInt(Fit::highest).toArray();
  }

  /**
   * The straight-through Gumbel-softmax, with the divergence of the batch's mean choice from the
   * uniform one.
   */
  private static Guess sampled(FlowModel model, Tensor logits, Batch batch) {
    int rows = logits.size(0);
    int flows = logits.size(1);
    float[] noise = new float[rows * flows];
    for (int i = 0; i < noise.length; i++) {
      noise[i] =
          (float) -StrictMath.log(-StrictMath.log(batch.random().nextDouble(Double.MIN_NORMAL, 1)));
    }
    Tensor soft =
        softmax(
            logits
                .plus(Tensor.of(noise, rows, flows))
                .times(1 / Math.max(0.05, StrictMath.exp(-3e-5 * batch.step()))));
    float[] values = soft.toArray();
    int[] hard =
        IntStream.range(0, rows)
            .map(
                row ->
                    Fit.highest(
                        IntStream.range(0, flows)
                            .mapToDouble(flow -> values[row * flows + flow])
                            .toArray()))
            .toArray();
    Tensor usage = softmax(logits).mean(0);
    return new Guess(
        model.choices(hard).plus(soft.minus(soft.detached())),
        usage.times(usage.times(flows).plus(1e-8).log()).sum());
  }

  private static Tensor softmax(Tensor logits) {
    return logits.minus(logits.logSumExp(1).reshape(-1, 1)).exp();
  }
}
