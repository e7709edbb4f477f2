package dev.latentlens.training.method;

import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What the loop does with a batch: each objective in turn, with an optimiser of its own. */
public record Learner(List<Objective> objectives) {
  /**
   * A loss and the weights that it may change.
   *
   * @param name names its optimiser's state in a checkpoint
   */
  public record Objective(
      String name, Map<String, Tensor> weights, double learningRate, Function<Batch, Loss> loss) {}
}
