package dev.latentlens.training.method;

import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * What the loop does in a step: each objective in turn, with an optimiser and batches of its own.
 * The first objective's loss is the run's.
 *
 * @param afterStep is told the number of steps done, after each
 * @param items what a pass of batches is drawn from, if that is not each training item once
 */
public record Learner(
    List<Objective> objectives,
    Optional<Review> review,
    IntConsumer afterStep,
    Optional<int[]> items) {
  public Learner(List<Objective> objectives, Optional<Review> review, IntConsumer afterStep) {
    this(objectives, review, afterStep, Optional.empty());
  }

  public Learner(Objective objective, Optional<Review> review) {
    this(List.of(objective), review, step -> {});
  }

  /** Returns a learner that takes no gradients, and only has its loss logged. */
  public static Learner measuring(String name, Function<Batch, Loss> loss) {
    return new Learner(
        new Objective(name, Map.of(), Optimiser.plain(step -> 0), loss), Optional.empty());
  }

  /**
   * The settings of Adam, some of them for each step.
   *
   * @param rate the learning rate
   * @param decay the multiple of each weight that is added to its gradient
   * @param clip the most that the norm of the whole gradient may be, or 0 for no limit
   */
  public record Optimiser(
      IntToDoubleFunction rate,
      double beta1,
      double beta2,
      IntToDoubleFunction decay,
      IntToDoubleFunction clip) {
    public Optimiser(
        IntToDoubleFunction rate,
        double beta1,
        IntToDoubleFunction decay,
        IntToDoubleFunction clip) {
      this(rate, beta1, 0.999, decay, clip);
    }

    public static Optimiser plain(IntToDoubleFunction rate) {
      return new Optimiser(rate, 0.9, step -> 0, step -> 0);
    }
  }

  /**
   * A loss and the weights that it may change.
   *
   * @param name names its optimiser's state in a checkpoint
   * @param updates how many it makes in a step
   * @param from the number of steps before its first
   * @param until the number of steps after which its weights stay as they are
   */
  public record Objective(
      String name,
      Map<String, Tensor> weights,
      Optimiser optimiser,
      Function<Batch, Loss> loss,
      int updates,
      int from,
      int until) {
    public Objective(
        String name, Map<String, Tensor> weights, Optimiser optimiser, Function<Batch, Loss> loss) {
      this(name, weights, optimiser, loss, 1, 0, Integer.MAX_VALUE);
    }

    public Objective repeated(int times) {
      return new Objective(name, weights, optimiser, loss, times, from, until);
    }

    public Objective until(int step) {
      return new Objective(name, weights, optimiser, loss, updates, from, step);
    }

    public Objective from(int step) {
      return new Objective(name, weights, optimiser, loss, updates, step, until);
    }
  }
}
