package dev.latentlens.data;

import java.util.Arrays;

/** Resizes with a triangle filter as wide as the reduction, so that fine detail does not alias. */
public final class Resampler {
  private Resampler() {}

  public static Picture fit(Picture picture, PictureShape target, DataOptions.Fit fit) {
    PictureShape own = picture.shape();
    if (own.equals(target)) {
      return picture;
    }
    double stepX = (double) own.width() / target.width();
    double stepY = (double) own.height() / target.height();
    if (fit != DataOptions.Fit.SQUASH) {
      stepX = fit == DataOptions.Fit.CROP ? Math.min(stepX, stepY) : Math.max(stepX, stepY);
      stepY = stepX;
    }
    Taps[] across = taps(own.width(), target.width(), stepX);
    Taps[] down = taps(own.height(), target.height(), stepY);
    int channels = own.channels();
    byte[] source = picture.pixels();
    byte[] result = new byte[target.length()];
    float[] row = new float[own.width() * channels];
    float[] pixel = new float[channels];
    int at = 0;
    for (Taps vertical : down) {
      Arrays.fill(row, 0);
      for (int k = 0; k < vertical.weights().length; k++) {
        float weight = vertical.weights()[k];
        int start = (vertical.first() + k) * row.length;
        for (int i = 0; i < row.length; i++) {
          row[i] += weight * (source[start + i] & 255);
        }
      }
      for (Taps horizontal : across) {
        for (int c = 0; c < channels; c++) {
          pixel[c] = horizontal.apply(row, channels, c);
        }
        for (int c = 0; c < target.channels(); c++) {
          result[at++] = (byte) Math.round(channel(pixel, c, target.channels()));
        }
      }
    }
    return new Picture(target, result);
  }

  /**
   * Returns a picture whole and in colour, reduced if its longer side is more than {@code side}.
   */
  public static Picture within(Picture picture, int side) {
    PictureShape own = picture.shape();
    double scale = Math.min(1, (double) side / Math.max(own.height(), own.width()));
    return fit(
        picture,
        new PictureShape(
            (int) Math.max(1, Math.round(own.height() * scale)),
            (int) Math.max(1, Math.round(own.width() * scale)),
            3),
        DataOptions.Fit.SQUASH);
  }

  private static float channel(float[] pixel, int channel, int channels) {
    if (pixel.length == channels) {
      return pixel[channel];
    }
    // Grey is the luma of ITU-R BT.601.
    return pixel.length == 1 ? pixel[0] : 0.299f * pixel[0] + 0.587f * pixel[1] + 0.114f * pixel[2];
  }

  private record Taps(int first, float[] weights) {
    float apply(float[] row, int channels, int channel) {
      float sum = 0;
      for (int k = 0; k < weights.length; k++) {
        sum += weights[k] * row[(first + k) * channels + channel];
      }
      return sum;
    }
  }

  /** Centres the two lengths on each other. Padding gets no taps, and so is black. */
  private static Taps[] taps(int from, int to, double step) {
    double radius = Math.max(1, step);
    Taps[] taps = new Taps[to];
    for (int i = 0; i < to; i++) {
      double centre = from / 2.0 + (i + 0.5 - to / 2.0) * step;
      if (centre < 0 || centre > from) {
        taps[i] = new Taps(0, new float[0]);
        continue;
      }
      int first = Math.max(0, (int) Math.floor(centre - radius));
      float[] weights = new float[Math.min(from, (int) Math.ceil(centre + radius)) - first];
      float sum = 0;
      for (int k = 0; k < weights.length; k++) {
        weights[k] = (float) Math.max(0, 1 - Math.abs(first + k + 0.5 - centre) / radius);
        sum += weights[k];
      }
      for (int k = 0; k < weights.length; k++) {
        weights[k] /= sum;
      }
      taps[i] = new Taps(first, weights);
    }
    return taps;
  }
}
