package dev.latentlens.nn;

import dev.latentlens.tensor.Tensor;
import java.util.SplittableRandom;

/**
 * A Gaussian over the code of each item, with independent dimensions. Both are [batch, latents].
 */
public record Posterior(Tensor mean, Tensor logVariance) {
  /** Returns the posteriors of some consecutive items. */
  public Posterior part(int first, int count) {
    return new Posterior(mean.narrow(0, first, count), logVariance.narrow(0, first, count));
  }

  public Posterior rows(int[] items) {
    return new Posterior(mean.rows(items), logVariance.rows(items));
  }

  /** Returns KL(this ‖ other) for each item and dimension. */
  public Tensor divergenceFrom(Posterior other) {
    Tensor ratio = logVariance.minus(other.logVariance);
    return ratio
        .exp()
        .plus(mean.minus(other.mean).square().over(other.logVariance.exp()))
        .minus(ratio)
        .plus(-1)
        .times(0.5);
  }

  /** Draws a code such that gradients reach the mean and the variance. */
  public Tensor sample(SplittableRandom random) {
    return mean.plus(logVariance.times(0.5).exp().times(Tensor.normal(random, mean.shape())));
  }

  /** Returns each dimension's divergence from the standard normal in nats, averaged over items. */
  public Tensor klByDimension() {
    return mean.square().plus(logVariance.exp()).minus(logVariance).plus(-1).mean(0).times(0.5);
  }
}
