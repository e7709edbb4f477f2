package dev.latentlens.training.fader;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Attributes;
import dev.latentlens.nn.Mode;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Labels;
import dev.latentlens.training.method.Review;
import dev.latentlens.training.method.Setup;
import dev.latentlens.training.method.Tally;
import java.util.HashMap;
import java.util.Map;

/** Measures on held-out items whether setting an attribute makes the judge see the new value. */
final class SwapReview {
  /** Within a point, swap accuracies differ by chance, and the later model is the sharper one. */
  private static final double SLACK = 0.01;

  private final Setup setup;
  private final Labels labels;
  private final Attributes layout;
  private final Contest contest;

  SwapReview(Setup setup, Labels labels, Contest contest) {
    this.setup = setup;
    this.labels = labels;
    this.contest = contest;
    layout = labels.layout();
  }

  Review review() {
    return new Review(
        setup.settings().get(FaderSettings.EVERY),
        this::measure,
        figures -> figures.getOrDefault(SwapScores.SWAP, 0.0),
        SLACK,
        Judge.steps(setup),
        0);
  }

  private Map<String, Double> measure(int step) {
    Tally tally = new Tally();
    Tally shares = new Tally();
    setup.validate(
        setup.settings().get(FaderSettings.ITEMS), step, batch -> measure(batch, tally, shares));
    Map<String, Double> figures = tally.means();
    Map<String, Double> valueShares = shares.means();
    Tally summary = new Tally();
    for (Attribute attribute : layout.all()) {
      for (String value : attribute.values()) {
        Double swapped = figures.get(SwapScores.key(SwapScores.SWAP, attribute, value));
        if (swapped != null) {
          summary.add(SwapScores.SWAP, swapped, 1);
          summary.add(SwapScores.key(SwapScores.SWAP, attribute), swapped, 1);
        }
        figures.merge(
            SwapScores.key(SwapScores.MAJORITY, attribute),
            valueShares.getOrDefault(SwapScores.key(SwapScores.MAJORITY, attribute, value), 0.0),
            Math::max);
      }
    }
    figures.putAll(summary.means());
    return figures;
  }

  private void measure(Batch batch, Tally tally, Tally shares) {
    int rows = batch.items().length;
    Tensor images = Contest.images(batch, setup.settings());
    Tensor codes = contest.model.code(images, Mode.INFERENCE);
    Map<String, Tensor> readers = new HashMap<>();
    readers.put(SwapScores.CRITIC, contest.latentCritic.apply(codes));
    readers.put(SwapScores.JUDGE, contest.model.verdicts(images));
    contest.classifierCritic.ifPresent(
        critic -> readers.put(SwapScores.CLASSIFIER, critic.apply(images)));
    contest.patchCritic.ifPresent(
        critic -> {
          patches(tally, critic.apply(images), true);
          patches(tally, critic.apply(contest.fadedAtRandom(images, batch)), false);
        });
    for (int j = 0; j < layout.count(); j++) {
      Attribute attribute = layout.get(j);
      for (Map.Entry<String, Tensor> reader : readers.entrySet()) {
        tally.add(
            SwapScores.key(reader.getKey(), attribute),
            labels.accuracy(reader.getValue(), batch, j),
            rows);
      }
      for (int value = 0; value < attribute.size(); value++) {
        Matrix verdicts = swapped(batch, codes, j, value);
        String name = attribute.values().get(value);
        for (int row = 0; row < rows; row++) {
          boolean already = labels.value(batch, row, j) == value;
          shares.count(SwapScores.key(SwapScores.MAJORITY, attribute, name), already);
          // Counting pictures that had the value anyway would reward a decoder that ignores it.
          if (!already) {
            tally.count(
                SwapScores.key(SwapScores.SWAP, attribute, name),
                layout.likeliest(verdicts, row, j) == value);
          }
        }
      }
    }
  }

  /** Judges a batch with one attribute set to a value, and the others as they are. */
  private Matrix swapped(Batch batch, Tensor codes, int attribute, int value) {
    return Scope.evaluate(
        () -> {
          Tensor conditions =
              labels.oneHot(
                  batch, (row, j) -> j == attribute ? value : labels.value(batch, row, j));
          return contest
              .model
              .verdicts(
                  contest.model.images(codes, contest.model.emphasised(conditions), Mode.INFERENCE))
              .toMatrix();
        });
  }

  private static void patches(Tally tally, Tensor chances, boolean real) {
    for (float chance : chances.toArray()) {
      tally.add(real ? "patch_real" : "patch_faded", chance, 1);
      tally.count("patch_accuracy", (chance > 0.5) == real);
    }
  }
}
