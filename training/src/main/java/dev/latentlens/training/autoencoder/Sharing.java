package dev.latentlens.training.autoencoder;

import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Guesses which dimensions two pictures have in common: those in which they differ least. */
final class Sharing {
  static final String MEANS = "means";
  static final Setting<Double> THRESHOLD =
      Setting.decimal(
              "threshold",
              "Sharing threshold",
              0.5,
              0,
              1,
              "How far from the smallest difference to the largest a dimension still counts as shared.")
          .folded();
  static final Setting<String> MEASURE =
      Setting.choice(
              "difference",
              "Difference",
              List.of("symmetric-kl", "kl", MEANS, "samples"),
              "How two posteriors' difference in a dimension is measured.")
          .folded();

  private Sharing() {}

  /** An encoder that gives no variance leaves no choice of measure. */
  static List<Setting<?>> settings(boolean variational) {
    return variational ? List.of(THRESHOLD, MEASURE) : List.of(THRESHOLD);
  }

  /** Returns 1 for each pair's shared dimensions and 0 for the rest, with no gradient. */
  static Tensor mask(
      Posterior first,
      Posterior second,
      boolean variational,
      Settings settings,
      SplittableRandom random) {
    float[] gaps =
        Scope.evaluate(
            () ->
                (switch (variational ? settings.get(MEASURE) : MEANS) {
                      case MEANS -> first.mean().minus(second.mean()).abs();
                      case "samples" -> first.sample(random).minus(second.sample(random)).abs();
                      case "kl" -> first.divergenceFrom(second);
                      default -> first.divergenceFrom(second).plus(second.divergenceFrom(first));
                    })
                    .toArray());
    int latents = first.mean().size(1);
    double threshold = settings.get(THRESHOLD);
    float[] shared = new float[gaps.length];
    for (int start = 0; start < gaps.length; start += latents) {
      DoubleSummaryStatistics range =
          IntStream.range(start, start + latents).mapToDouble(i -> gaps[i]).summaryStatistics();
      for (int i = start; i < start + latents; i++) {
        shared[i] =
            gaps[i] < range.getMin() + threshold * (range.getMax() - range.getMin()) ? 1 : 0;
      }
    }
    return Tensor.of(shared, first.mean().shape());
  }
}
