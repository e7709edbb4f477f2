package dev.latentlens.nn;

import dev.latentlens.tensor.Tensor;
import java.util.SplittableRandom;

/**
 * A Gaussian over the code of each item, with independent dimensions. Both are [batch, latents].
 */
public record Posterior(Tensor mean, Tensor logVariance) {
  /** Draws a code such that gradients reach the mean and the variance. */
  public Tensor sample(SplittableRandom random) {
    return mean.plus(logVariance.times(0.5).exp().times(Tensor.normal(random, mean.shape())));
  }

  /** Returns each dimension's divergence from the standard normal in nats, averaged over items. */
  public Tensor klByDimension() {
    return mean.square().plus(logVariance.exp()).minus(logVariance).plus(-1).mean(0).times(0.5);
  }
}
