package dev.latentlens.training.method;

import dev.latentlens.tensor.Tensor;
import java.util.SplittableRandom;

/**
 * The input of one step.
 *
 * @param images [batch, channels, height, width], in 0..1
 * @param random the only source of randomness that a method may use, so that resuming is exact
 */
public record Batch(Tensor images, SplittableRandom random, int step) {}
