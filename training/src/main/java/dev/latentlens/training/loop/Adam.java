package dev.latentlens.training.loop;

import dev.latentlens.nn.Parameters;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Learner;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Kingma and Ba (2015), as one fused update of all of an objective's weights. */
final class Adam {

  private final List<Tensor> weights = new ArrayList<>();
  private final List<Tensor> means = new ArrayList<>();
  private final List<Tensor> squares = new ArrayList<>();
  private final Tensor updates;
  private final double rate;

  /** Keeps its state in {@code state}, to be saved with the weights. */
  Adam(Learner.Objective objective, Parameters state) {
    String prefix = Checkpoints.Checkpoint.OPTIMISER + objective.name();
    new TreeMap<>(objective.weights())
        .forEach(
            (name, weight) -> {
              weights.add(weight);
              means.add(state.zeros(prefix + ".mean." + name, weight.shape()));
              squares.add(state.zeros(prefix + ".square." + name, weight.shape()));
            });
    // As a float this count stalls at 2^24, long after the bias correction has reached 1.
    updates = state.zeros(prefix + ".updates", 1);
    rate = objective.learningRate();
  }

  void minimise(Tensor loss) {
    float update = (float) updates.item() + 1;
    updates.assign(new float[] {update});
    Operators.adam(
        weights, loss.gradients(weights), means, squares, (long) update, rate, 0.9, 0.999);
  }
}
