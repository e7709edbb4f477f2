package dev.latentlens.training.autoencoder;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Blurs images with a separable kernel, taking what lies outside them to be black. */
final class Blur {
  static final String BOX = "box";

  private Blur() {}

  /** A Gaussian kernel has a deviation of a quarter of its radius. */
  static Tensor apply(Tensor images, String kernel, int radius) {
    if (radius == 0) {
      return images;
    }
    double[] weights =
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(
                gap -> kernel.equals(BOX) ? 1 : StrictMath.exp(-8.0 * gap * gap / radius / radius))
            .toArray();
    return Operators.product(
        Operators.product(band(images.size(2), weights), images), band(images.size(3), weights));
  }

  /** As a matrix, a wide kernel costs no more than a narrow one. */
  private static Tensor band(int side, double[] weights) {
    double total = Arrays.stream(weights).sum();
    float[] band = new float[side * side];
    for (int i = 0; i < band.length; i++) {
      int tap = i / side - i % side + weights.length / 2;
      band[i] = tap < 0 || tap >= weights.length ? 0 : (float) (weights[tap] / total);
    }
    return Tensor.of(band, side, side);
  }
}
