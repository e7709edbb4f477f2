package dev.latentlens.training.loop;

import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.run.Measurement;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Review;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/** A method's weights and optimisers, and the steps that change them. */
final class Optimisation implements AutoCloseable {
  private static final double MAX_LOSS = 1e20;
  private static final int VALIDATION_ITEMS = 256;
  private static final int HEADER_BYTES = 50_000;

  /** An objective with its optimiser, and the seed of its batches and noise. */
  private record Task(Learner.Objective objective, Adam adam, BatchOrder order, long seed) {}

  private final Setup setup;
  private final Learner learner;
  private final List<Task> tasks = new ArrayList<>();
  private int step;

  Optimisation(Method method, Setup setup) {
    this.setup = setup;
    long seed = setup.settings().get(CommonSettings.SEED);
    learner = method.learner(setup);
    for (Learner.Objective objective : learner.objectives()) {
      long own = tasks.isEmpty() ? seed : Seeds.stream(seed, objective.name(), 0).nextLong();
      tasks.add(
          new Task(
              objective,
              new Adam(objective, setup.scratch()),
              new BatchOrder(learner.items().orElse(setup.split().training()), batchSize(), own),
              own));
    }
  }

  /** Returns the number of steps done. */
  int step() {
    return step;
  }

  int batchSize() {
    return setup.settings().get(CommonSettings.BATCH);
  }

  /** Returns how many copies of the weights the history has room for. */
  long roomInHistory() {
    long values =
        setup.weights().byName().values().stream()
            .mapToLong(
                tensor ->
                    Arrays.stream(tensor.shape()).asLongStream().reduce(1, Math::multiplyExact))
            .sum();
    return setup.settings().get(CommonSettings.HISTORY)
        * 1_000_000L
        / (Float.BYTES * values + HEADER_BYTES);
  }

  Optional<Review> review() {
    return learner.review();
  }

  Map<String, Double> scores() throws IOException {
    return QuickScores.at(step, setup);
  }

  void advance(Averages log) {
    for (Task task : tasks) {
      int updates =
          step >= task.objective().from() && step < task.objective().until()
              ? task.objective().updates()
              : 0;
      for (int update = 0; update < updates; update++) {
        long position = (long) step * updates + update;
        SplittableRandom random = Seeds.stream(task.seed(), "step", position);
        Scope.record(
            () -> {
              Batch batch =
                  setup.batch(
                      task.order().batch(position), random, step, new Mode.Training(random));
              task.adam().minimise(loss(task, batch, log), step);
              return true;
            });
      }
    }
    step++;
    learner.afterStep().accept(step);
  }

  /** Measures the loss on some held-out items. */
  Map<String, Double> validate() {
    // With nothing held out, one batch still shows whether the newest weights are sound.
    boolean held = setup.split().validation().length > 0;
    Averages averages = new Averages();
    setup.validate(
        held ? VALIDATION_ITEMS : batchSize(), step, batch -> loss(tasks.get(0), batch, averages));
    return held ? averages.values(Measurement.VALIDATION) : Map.of();
  }

  private Tensor loss(Task task, Batch batch, Averages log) {
    Loss loss = task.objective().loss().apply(batch);
    double total = loss.total().item();
    if (!(Math.abs(total) < MAX_LOSS)) {
      throw new DivergedException(
          Double.isNaN(total) ? "the loss became NaN" : "the loss diverged to " + (float) total,
          step);
    }
    log.add(
        task.equals(tasks.get(0)) ? Measurement.LOSS : task.objective().name(),
        loss,
        batch.items().length);
    return loss.total();
  }

  /** Returns all that resuming needs. */
  Checkpoints.Checkpoint checkpoint() {
    return saved(List.of(setup.weights(), setup.scratch()));
  }

  Checkpoints.Checkpoint weights() {
    return saved(List.of(setup.weights()));
  }

  private Checkpoints.Checkpoint saved(List<Parameters> parts) {
    Map<String, Weights> tensors = new LinkedHashMap<>();
    parts.forEach(part -> tensors.putAll(part.save()));
    if (!tensors.values().stream().allMatch(Weights::isFinite)) {
      throw new DivergedException("a weight became NaN or infinite", step);
    }
    return new Checkpoints.Checkpoint(step, tensors);
  }

  /** Gives some of the weights other values than random ones, before the first step. */
  void startFrom(Map<String, Weights> some) throws IOException {
    setup.weights().loadSome(some);
  }

  /** Carries on from a checkpoint. One that has only weights starts the optimisers afresh. */
  void restore(Checkpoints.Checkpoint checkpoint) throws IOException {
    setup.weights().load(checkpoint.tensors());
    if (checkpoint.hasOptimiser()) {
      setup.scratch().load(checkpoint.tensors());
    }
    step = checkpoint.step();
  }

  @Override
  public void close() {
    setup.free();
  }
}
