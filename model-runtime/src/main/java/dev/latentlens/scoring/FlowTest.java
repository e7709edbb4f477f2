package dev.latentlens.scoring;

import dev.latentlens.analysis.fit.Assignment;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.metric.FlowErrors;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.model.FlowModel;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Posterior;
import dev.latentlens.sequence.Sequences;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Measures a model's flows on true sequences. */
public final class FlowTest {
  private static final int BATCH = 32;
  private static final int MATCHED_SEQUENCES = 96;

  private final FlowModel model;
  private final Dataset dataset;
  private final Sequences sequences;
  private final int count;
  private final int steps;

  public FlowTest(FlowModel model, Dataset dataset) {
    this.model = model;
    this.dataset = dataset;
    sequences = model.plan().of(dataset);
    count = model.plan().names().size();
    steps = model.plan().steps();
  }

  public Sequences sequences() {
    return sequences;
  }

  private List<Tensor> frames(int[] items, int transformation) {
    int[] same = new int[items.length];
    Arrays.fill(same, transformation);
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> model.images(sequences.frames(items, same, step)))
        .toList();
  }

  private static List<int[]> batches(int[] items) {
    return IntStream.iterate(0, first -> first < items.length, first -> first + BATCH)
        .mapToObj(first -> Arrays.copyOfRange(items, first, Math.min(items.length, first + BATCH)))
        .toList();
  }

  /** Counts how often the classifier takes a transformation's sequences for each flow. */
  private double[] votes(int[] items, int transformation, Progress progress) {
    double[] votes = new double[count];
    for (int[] batch : batches(items)) {
      progress.report("Matching", transformation, count);
      float[] logits = model.evaluate(() -> model.logits(frames(batch, transformation)).toArray());
      for (int row = 0; row < batch.length; row++) {
        votes[
            Fit.highest(
                IntStream.range(row * count, (row + 1) * count)
                    .mapToDouble(i -> logits[i])
                    .toArray())]++;
      }
    }
    return votes;
  }

  /**
   * Returns the flow that stands for each transformation: the one-to-one match that the classifier
   * agrees with most.
   */
  public int[] match(Progress progress) {
    if (!model.isInferred()) {
      return IntStream.range(0, count).toArray();
    }
    int[] items = Seeds.sample(dataset.count(), MATCHED_SEQUENCES);
    return Assignment.best(
        IntStream.range(0, count)
            .mapToObj(transformation -> votes(items, transformation, progress))
            .toArray(double[][]::new));
  }

  List<FlowErrors.OfFlow> measure(int[] items, Progress progress) {
    int[] flows = match(progress);
    List<FlowErrors.OfFlow> measured = new ArrayList<>();
    for (int transformation : IntStream.range(0, count).toArray()) {
      double[] sums = new double[4];
      SplittableRandom random = Seeds.stream(0, "bound", transformation);
      for (int[] batch : batches(items)) {
        progress.report("Following flows", transformation, count);
        double[] part =
            model.evaluate(
                () -> totals(frames(batch, transformation), flows[transformation], random));
        Arrays.setAll(sums, i -> sums[i] + part[i] / items.length);
      }
      measured.add(
          new FlowErrors.OfFlow(
              model.plan().names().get(transformation),
              sums[0],
              sums[1],
              sums[2],
              sums[3],
              model.isInferred()
                  ? votes(items, transformation, progress)[flows[transformation]] / items.length
                  : Double.NaN));
    }
    return measured;
  }

  /**
   * Returns the three errors and the bound, each summed over a batch. The errors start from the
   * posterior's mean.
   */
  private double[] totals(List<Tensor> frames, int flow, SplittableRandom random) {
    Autoencoder vae = model.vae();
    UnaryOperator<Tensor> drawn = codes -> vae.pictures(vae.logits(codes, Mode.INFERENCE));
    int[] same = new int[frames.get(0).size(0)];
    Arrays.fill(same, flow);
    Tensor choices = model.choices(same);
    Posterior posterior = vae.posterior(frames.get(0), Mode.INFERENCE);
    List<Tensor> path = model.path(posterior.mean(), choices);
    List<Tensor> sampled = model.path(posterior.sample(random), choices);
    Tensor still = drawn.apply(posterior.mean());
    double logPosterior = FlowModel.negativeEntropy(posterior).sum().item();
    double constant = same.length * model.shape().length() * Math.log(2 * Math.PI);
    double[] totals = new double[4];
    for (int step = 0; step <= steps; step++) {
      Tensor frame = frames.get(step);
      if (step > 0) {
        totals[0] += drawn.apply(path.get(step)).minus(frame).abs().sum().item();
        totals[1] += still.minus(frame).abs().sum().item();
        totals[2] +=
            drawn
                .apply(vae.posterior(frame, Mode.INFERENCE).mean())
                .minus(frame)
                .abs()
                .sum()
                .item();
        logPosterior -=
            model
                .logSpread(
                    model.potentials().at(sampled.get(step - 1), model.potentials().clock(step)),
                    choices)
                .sum()
                .item();
      }
      double logLikelihood =
          -0.5 * (drawn.apply(sampled.get(step)).minus(frame).square().sum().item() + constant);
      totals[3] +=
          (logLikelihood
                  + model.logPrior(sampled.get(step), choices, step).sum().item()
                  - logPosterior)
              / (steps + 1);
    }
    return totals;
  }
}
