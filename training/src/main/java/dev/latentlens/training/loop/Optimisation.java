package dev.latentlens.training.loop;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.run.Measurement;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A method's weights and optimisers, and the steps that change them. */
final class Optimisation implements AutoCloseable {
  private static final double MAX_LOSS = 1e20;
  private static final int VALIDATION_ITEMS = 256;

  private final Parameters weights;
  private final Parameters optimiserState = new Parameters(0);
  private final List<Learner.Objective> objectives;
  private final List<Adam> optimisers;
  private final Dataset dataset;
  private final ItemSplit split;
  private final BatchOrder order;
  private final int batchSize;
  private final long seed;
  private int step;

  Optimisation(Method method, Settings settings, Architecture architecture, Dataset dataset) {
    this.dataset = dataset;
    seed = settings.get(CommonSettings.SEED);
    batchSize = settings.get(CommonSettings.BATCH);
    split = ItemSplit.of(dataset, settings);
    order = new BatchOrder(split.training(), batchSize, seed);
    weights = new Parameters(seed);
    objectives = method.learner(settings, architecture, weights).objectives();
    optimisers = objectives.stream().map(objective -> new Adam(objective, optimiserState)).toList();
  }

  /** Returns the number of steps done. */
  int step() {
    return step;
  }

  int batchSize() {
    return batchSize;
  }

  void advance(Averages log) {
    step =
        Scope.record(
            () -> {
              Batch batch = batch(order.batch(step), Seeds.stream(seed, "step", step));
              for (int i = 0; i < objectives.size(); i++) {
                optimisers.get(i).minimise(loss(i, batch, log));
              }
              return step + 1;
            });
  }

  /** Measures the losses on held-out items, always the same ones with the same noise. */
  Map<String, Double> validate() {
    // With nothing held out, one batch still shows whether the newest weights are sound.
    boolean held = split.validation().length > 0;
    int[] items = held ? split.validation() : order.batch(step);
    int count = Math.min(items.length, VALIDATION_ITEMS);
    int size = Math.min(count, batchSize);
    Averages averages = new Averages();
    SplittableRandom random = Seeds.stream(seed, "validation", 0);
    for (int first = 0; first + size <= count; first += size) {
      int[] part = Arrays.copyOfRange(items, first, first + size);
      Scope.evaluate(() -> loss(0, batch(part, random), averages));
    }
    return held ? averages.values(Measurement.VALIDATION) : Map.of();
  }

  private Batch batch(int[] items, SplittableRandom random) {
    PictureShape shape = dataset.shape();
    return new Batch(
        Tensor.ofPixels(dataset.read(items), shape.height(), shape.width(), shape.channels()),
        random,
        step);
  }

  private Tensor loss(int objective, Batch batch, Averages log) {
    Loss loss = objectives.get(objective).loss().apply(batch);
    double total = loss.total().item();
    if (!(Math.abs(total) < MAX_LOSS)) {
      throw new DivergedException(
          Double.isNaN(total) ? "the loss became NaN" : "the loss diverged to " + (float) total,
          step);
    }
    log.add(objective == 0 ? Measurement.LOSS : objectives.get(objective).name(), loss);
    return loss.total();
  }

  Checkpoints.Checkpoint checkpoint() {
    Map<String, Weights> tensors = weights.save();
    tensors.putAll(optimiserState.save());
    if (!tensors.values().stream().allMatch(Weights::isFinite)) {
      throw new DivergedException("a weight became NaN or infinite", step);
    }
    return new Checkpoints.Checkpoint(step, tensors);
  }

  /** Carries on from a checkpoint. One that has only weights starts the optimisers afresh. */
  void restore(Checkpoints.Checkpoint checkpoint) throws IOException {
    weights.load(checkpoint.tensors());
    if (checkpoint.hasOptimiser()) {
      optimiserState.load(checkpoint.tensors());
    }
    step = checkpoint.step();
  }

  @Override
  public void close() {
    weights.close();
    optimiserState.close();
  }
}
