package dev.latentlens.training.gan;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.Generator;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Mode;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Pairs of inputs that have the same noise and one code in common, and differ in every other.
 *
 * @param codes the first of each pair, and then the second of each
 * @param shared a one-hot row for each pair
 */
record ContrastivePairs(Matrix codes, Matrix noise, Matrix shared) {
  /** Draws pairs whose other codes lie at least {@code gap} apart, within ±1. */
  static ContrastivePairs draw(
      int count, int latents, int noise, double gap, SplittableRandom random) {
    float[] codes = Generator.draw(random, 2 * count, latents).values();
    float[] shared = new float[count * latents];
    for (int row = 0; row < count; row++) {
      shared[row * latents + random.nextInt(latents)] = 1;
    }
    for (int first = 0; first < shared.length; first++) {
      int second = first + shared.length;
      if (shared[first] == 1) {
        codes[second] = codes[first];
      } else {
        double push = codes[first] > codes[second] ? gap / 2 : -gap / 2;
        codes[first] = (float) (codes[first] * (1 - gap / 2) + push);
        codes[second] = (float) (codes[second] * (1 - gap / 2) - push);
      }
    }
    return new ContrastivePairs(
        new Matrix(2 * count, latents, codes),
        Generator.draw(random, count, noise)
            .select(IntStream.range(0, 2 * count).map(row -> row % count).toArray()),
        new Matrix(count, latents, shared));
  }

  /** Returns a critic's cross-entropy in naming the shared code from the pairs' images. */
  Tensor loss(Layer critic, Tensor images, Mode mode) {
    int count = shared.rows();
    return Operators.crossEntropy(
        critic.apply(
            Operators.joinChannels(images.narrow(0, 0, count), images.narrow(0, count, count)),
            mode),
        Tensor.of(shared));
  }
}
