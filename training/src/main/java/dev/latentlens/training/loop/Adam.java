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
  private final Learner.Optimiser settings;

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
    settings = objective.optimiser();
  }

  void minimise(Tensor loss, int step) {
    if (weights.isEmpty()) {
      return;
    }

    float update = (float) updates.item() + 1;
    updates.assign(new float[] {update});
    List<Tensor> gradients = loss.gradients(weights);
    double clip = settings.clip().applyAsDouble(step);
    Operators.adam(
        weights,
        clip > 0 ? Operators.clipNorm(gradients, clip) : gradients,
        means,
        squares,
        (long) update,
        settings.rate().applyAsDouble(step),
        settings.beta1(),
        settings.beta2(),
        settings.decay().applyAsDouble(step));
  }
}
