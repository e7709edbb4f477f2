package dev.latentlens.training.method;

import dev.latentlens.nn.Mode;
import dev.latentlens.tensor.Tensor;
import java.util.SplittableRandom;

/**
 * The input of one step.
 *
 * @param images [batch, channels, height, width], in 0..1; of a spectral image, [batch, bands]
 * @param items which of the dataset's items they are
 * @param random the only source of randomness that a method may use, so that resuming is exact
 * @param mode for the network whose loss is asked for: inference when it is being validated
 */
public record Batch(Tensor images, int[] items, SplittableRandom random, int step, Mode mode) {}
