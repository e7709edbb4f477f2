package dev.latentlens.training.srl;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.model.Scale;
import dev.latentlens.model.StateModel;
import dev.latentlens.nn.Weights;
import java.util.Arrays;
import java.util.Map;

/** What is taken from each frame, and what the rest is divided by, before a network sees it. */
final class Standardisation {
  private static final int MOST_FRAMES = 1000;

  /** Below one level of a byte, dividing would only magnify noise. */
  private static final double LEAST_DEVIATION = 1 / 255.0;

  private Standardisation() {}

  /** Grey pictures take green's figures. */
  static Map<String, Weights> imagenet(PictureShape shape) {
    int first = shape.channels() == 1 ? 1 : 0;
    float[] colour = Scale.imagenetMean();
    float[] mean = new float[shape.length()];
    for (int i = 0; i < mean.length; i++) {
      mean[i] = colour[first + i / (shape.height() * shape.width())];
    }
    return named(
        shape,
        mean,
        Arrays.copyOfRange(Scale.imagenetDeviation(), first, first + shape.channels()));
  }

  /** As Jonschkowski and Brock: each pixel's own mean, and one deviation for all. */
  static Map<String, Weights> centred(Dataset dataset, int[] training) {
    PictureShape shape = dataset.shape();
    int count = Math.min(MOST_FRAMES, training.length);
    long[] sums = new long[shape.length()];
    double squares = 0;
    for (int row = 0; row < count; row++) {
      byte[] pixels = dataset.picture(training[row]).pixels();
      for (int i = 0; i < pixels.length; i++) {
        sums[i] += pixels[i] & 255;
        squares += (pixels[i] & 255) * (pixels[i] & 255);
      }
    }
    float[] mean = new float[sums.length];
    for (int i = 0; i < mean.length; i++) {
      mean[i % shape.channels() * shape.height() * shape.width() + i / shape.channels()] =
          sums[i] / 255f / count;
      squares -= (double) sums[i] * sums[i] / count;
    }
    float[] deviation = new float[shape.channels()];
    Arrays.fill(
        deviation,
        (float)
            Math.max(LEAST_DEVIATION, Math.sqrt(Math.max(0, squares) / count / sums.length) / 255));
    return named(shape, mean, deviation);
  }

  private static Map<String, Weights> named(PictureShape shape, float[] mean, float[] deviation) {
    return Map.of(
        StateModel.MEAN,
            new Weights(new int[] {shape.channels(), shape.height(), shape.width()}, mean),
        StateModel.DEVIATION, new Weights(new int[] {shape.channels(), 1, 1}, deviation));
  }
}
