package dev.latentlens.training.loop;

import dev.latentlens.nn.Weights;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.run.Measurement;
import dev.latentlens.task.Progress;
import dev.latentlens.training.method.Review;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** Holds a method's reviews, keeps the best checkpoint, and says when patience has run out. */
final class Reviewer {
  /** The highest merit so far. It is saved with the best checkpoint, so the two never disagree. */
  private static final String RECORD = "review.record";

  private final Checkpoints checkpoints;
  private final Optimisation optimisation;
  private float highest = Float.NEGATIVE_INFINITY;
  private int chosenStep;
  private boolean exhausted;

  Reviewer(Checkpoints checkpoints, Optimisation optimisation) throws IOException {
    this.checkpoints = checkpoints;
    this.optimisation = optimisation;
    checkpoints
        .best(Progress.NONE)
        .ifPresent(
            best -> {
              chosenStep = best.step();
              Optional.ofNullable(best.tensors().get(RECORD))
                  .ifPresent(saved -> highest = saved.values()[0]);
            });
  }

  /** Holds a review if one is due, and returns its figures for the log. */
  Map<String, Double> review(boolean last) throws IOException {
    int step = optimisation.step();
    Review review = optimisation.review().orElse(null);
    if (review == null || (!last && step % review.every() != 0)) {
      return Map.of();
    }
    Map<String, Double> figures = review.measure().apply(step);
    if (!figures.values().stream().allMatch(Double::isFinite)) {
      throw new DivergedException("the validation loss became NaN or infinite", step);
    }
    float merit = (float) review.merit().applyAsDouble(figures);
    // The chosen step comes by again when steps are repeated after a crash, and then ties.
    if (step >= review.from() && (merit > highest - review.slack() || step == chosenStep)) {
      highest = Math.max(highest, merit);
      chosenStep = step;
      Checkpoints.Checkpoint best = optimisation.weights();
      best.tensors().put(RECORD, new Weights(new int[] {1}, new float[] {highest}));
      checkpoints.saveBest(best);
    }
    exhausted =
        !last
            && review.patience() > 0
            && step - chosenStep >= (long) review.patience() * review.every();
    return Averages.logged(Measurement.VALIDATION, figures);
  }

  /** Says why training should stop before its last step, if it should. */
  Optional<String> reasonToStop() {
    return exhausted
        ? Optional.of("Stopped early: validation has not improved since step " + chosenStep + ".")
        : Optional.empty();
  }
}
