package dev.latentlens.training.fader;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.FaderNetwork;
import dev.latentlens.nn.Layer;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Labels;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import dev.latentlens.training.method.Tally;
import java.util.Optional;

/**
 * Trains the classifier that swap accuracy is measured with. It sees real pictures only, and no
 * gradient passes between it and the auto-encoder. A draft learns during the first part of the run,
 * and the model keeps the draft that was most accurate on held-out items.
 */
final class Judge {
  private static final String DRAFT = Checkpoints.Checkpoint.OPTIMISER + "draft";
  private static final int CHECKS = 8;

  private final Setup setup;
  private final Labels labels;
  private final Layer draft;
  private final Tensor bestAccuracy;
  private final Optional<Tensor> errors;
  private final int steps;

  Judge(Setup setup, Labels labels) {
    this.setup = setup;
    this.labels = labels;
    draft = ((FaderNetwork) setup.architecture()).classifier(setup.scratch(), DRAFT);
    bestAccuracy = setup.scratch().zeros(Checkpoints.Checkpoint.OPTIMISER + "judge_accuracy", 1);
    errors =
        setup.settings().get(FaderSettings.EMPHASIS) > 0
            ? Optional.of(
                setup.scratch().zeros(DRAFT + FaderNetwork.ERRORS, labels.layout().count()))
            : Optional.empty();
    steps = steps(setup);
  }

  /** Returns the number of steps after which the judge no longer changes. */
  static int steps(Setup setup) {
    return Math.max(1, setup.steps(FaderSettings.JUDGE));
  }

  Learner.Objective objective() {
    return new Learner.Objective(
            FaderNetwork.JUDGE,
            setup.scratch().trainable(DRAFT + "."),
            Contest.optimiser(setup),
            batch -> new Loss(labels.crossEntropy(scores(batch), labels.truth(batch))))
        .until(steps);
  }

  private Tensor scores(Batch batch) {
    return draft.apply(Contest.images(batch, setup.settings()), batch.mode());
  }

  void afterStep(int done) {
    int gap = Math.min(setup.settings().get(FaderSettings.EVERY), Math.max(1, steps / CHECKS));
    if (done > steps || (steps - done) % gap != 0) {
      return;
    }
    Tally tally = new Tally();
    Tally each = new Tally();
    setup.validate(
        setup.settings().get(FaderSettings.ITEMS),
        done,
        batch -> {
          Tensor scores = scores(batch);
          for (int attribute = 0; attribute < labels.layout().count(); attribute++) {
            double right = labels.accuracy(scores, batch, attribute);
            tally.add(DRAFT, right, batch.items().length);
            each.add(labels.layout().get(attribute).name(), 1 - right, batch.items().length);
          }
        });
    float accuracy = tally.means().getOrDefault(DRAFT, 0.0).floatValue();
    if (accuracy >= bestAccuracy.item()) {
      bestAccuracy.assign(new float[] {accuracy});
      double[] wrong =
          labels.layout().all().stream()
              .mapToDouble(attribute -> each.means().getOrDefault(attribute.name(), 0.0))
              .toArray();
      errors.ifPresent(kept -> kept.assign(Matrix.ofRow(wrong).values()));
      setup.weights().copy(FaderNetwork.JUDGE + ".", setup.scratch(), DRAFT + ".");
    }
  }
}
