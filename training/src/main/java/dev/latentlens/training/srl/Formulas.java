package dev.latentlens.training.srl;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The losses that have no weights of their own. States are [batch, dimensions], and rewards [batch,
 * 1].
 */
final class Formulas {
  private static final double MARGIN = 0.2;
  private static final double EPSILON = 1e-8;

  /** Keeps the regression defined when dimensions repeat each other or never vary. */
  private static final double RIDGE = 1e-3;

  private Formulas() {}

  /**
   * Returns a robotic prior of Jonschkowski and Brock (2015).
   *
   * @param same the pairs with one action
   * @param contrasting those of them that earned different rewards
   */
  static Tensor prior(
      SrlSettings.Prior prior, Tensor states, Tensor changes, Pairs same, Pairs contrasting) {
    return switch (prior) {
      case COHERENCE -> changes.square().sum(1).mean();
      case CAUSALITY -> contrasting.mean(() -> likeness(contrasting, states));
      // A bump into a wall gives a change of exactly zero, where a plain length has no gradient.
      case PROPORTIONALITY ->
          same.mean(
              () -> same.squaredGaps(changes.square().sum(1).plus(EPSILON).sqrt().reshape(-1, 1)));
      case REPEATABILITY ->
          same.mean(() -> likeness(same, states).times(same.squaredGaps(changes)));
    };
  }

  private static Tensor likeness(Pairs pairs, Tensor states) {
    return pairs.squaredGaps(states).times(-1).exp();
  }

  /** The time-contrastive loss of Sermanet et al. (2018). */
  static Tensor triplet(Tensor anchors, Tensor positives, Tensor negatives) {
    return anchors
        .minus(positives)
        .square()
        .sum(1)
        .minus(anchors.minus(negatives).square().sum(1))
        .plus(MARGIN)
        .clamp(0, Double.POSITIVE_INFINITY)
        .mean();
  }

  private static Tensor standardised(Tensor columns) {
    Tensor centred = columns.minus(columns.mean(0));
    return centred.over(centred.square().mean(0).plus(EPSILON).sqrt());
  }

  /**
   * One minus the mean absolute correlation with the reward, of each dimension and the reward
   * itself.
   */
  static Tensor rewardPrior(Tensor states, Tensor rewards) {
    return standardised(states)
        .times(standardised(rewards))
        .mean(0)
        .abs()
        .sum()
        .plus(1)
        .times(-1.0 / (states.size(1) + 1))
        .plus(1);
  }

  /**
   * Returns exp(−I) for the Gaussian estimate I = −½ ln(1 − R²), with R² of the reward on the
   * state.
   */
  static Tensor mutualInformation(Tensor states, Tensor rewards) {
    int width = states.size(1);

    Tensor columns = standardised(states);
    Tensor across = columns.transposed().times(1.0 / states.size(0));
    Tensor pull = Operators.product(across, standardised(rewards));
    Tensor explained =
        pull.times(
                Operators.solve(
                    Operators.product(across, columns).plus(Tensor.identity(width).times(RIDGE)),
                    pull))
            .sum();
    return explained.times(-1).plus(1).clamp(1e-6, 1).sqrt();
  }

  /** Returns the same values, whose gradient comes back negated. */
  static Tensor reversed(Tensor states) {
    return states.detached().times(2).minus(states);
  }

  /** Returns [count, 1, height, width] of ones, with a rectangle of zeros in each. */
  static Tensor occlusions(int count, int height, int width, double most, SplittableRandom random) {
    float[] masks = new float[count * height * width];
    Arrays.fill(masks, 1);
    for (int image = 0; image < count; image++) {
      int[] rows = span(height, most, random);
      int[] columns = span(width, most, random);
      for (int row = rows[0]; row < rows[1]; row++) {
        int start = (image * height + row) * width;
        Arrays.fill(masks, start + columns[0], start + columns[1], 0);
      }
    }
    return Tensor.of(masks, count, 1, height, width);
  }

  private static int[] span(int side, double most, SplittableRandom random) {
    int edge = random.nextInt(side);
    int reach = (int) (most * side);
    int other = random.nextInt(Math.max(0, edge - reach), Math.min(side, edge + reach) + 1);
    return new int[] {Math.min(edge, other), Math.max(edge, other)};
  }
}
