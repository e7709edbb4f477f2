package dev.latentlens.families.pretrained;

import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import java.util.Arrays;

/**
 * Resizes as Pillow does, which is what the backbones were trained and measured on: across and then
 * down, rounding to bytes each time. {@link Resampler}'s pixels differ from those by up to 40
 * levels.
 */
final class PillowResize {
  private static final int FRACTION_BITS = 22;
  private static final int HALF = 1 << (FRACTION_BITS - 1);

  /** A side's new length, and the part of that which is wanted. */
  record Span(int length, int first, int count) {}

  private record Taps(int first, int[] weights) {}

  private PillowResize() {}

  /** Returns a part of the resized picture, in colour. */
  static Picture apply(Picture picture, Span across, Span down, boolean bicubic) {
    PictureShape own = picture.shape();
    Taps[] columns = taps(own.width(), across, bicubic);
    Taps[] rows = taps(own.height(), down, bicubic);
    int top = rows[0].first;
    int bottom = rows[rows.length - 1].first + rows[rows.length - 1].weights.length;
    int line = 3 * across.count;
    byte[] narrow = new byte[(bottom - top) * line];
    for (int y = top; y < bottom; y++) {
      resizeRow(picture, y, columns, narrow, (y - top) * line);
    }
    byte[] result = new byte[down.count * line];
    int[] sums = new int[line];
    for (int y = 0; y < rows.length; y++) {
      Arrays.fill(sums, HALF);
      for (int k = 0; k < rows[y].weights.length; k++) {
        int start = (rows[y].first + k - top) * line;
        int weight = rows[y].weights[k];
        for (int i = 0; i < line; i++) {
          sums[i] += weight * (narrow[start + i] & 255);
        }
      }
      for (int i = 0; i < line; i++) {
        result[y * line + i] = level(sums[i]);
      }
    }
    return new Picture(new PictureShape(down.count, across.count, 3), result);
  }

  private static void resizeRow(Picture picture, int y, Taps[] columns, byte[] into, int offset) {
    byte[] pixels = picture.pixels();
    int channels = picture.shape().channels();
    int step = channels / 3;
    for (int x = 0; x < columns.length; x++) {
      int red = HALF;
      int green = HALF;
      int blue = HALF;
      int at = (y * picture.shape().width() + columns[x].first) * channels;
      for (int weight : columns[x].weights) {
        red += weight * (pixels[at] & 255);
        green += weight * (pixels[at + step] & 255);
        blue += weight * (pixels[at + 2 * step] & 255);
        at += channels;
      }
      into[offset + 3 * x] = level(red);
      into[offset + 3 * x + 1] = level(green);
      into[offset + 3 * x + 2] = level(blue);
    }
  }

  private static byte level(int sum) {
    return (byte) Math.max(0, Math.min(255, sum >> FRACTION_BITS));
  }

  private static Taps[] taps(int from, Span span, boolean bicubic) {
    double step = (double) from / span.length;
    double stretch = Math.max(1, step);
    double radius = (bicubic ? 2 : 1) * stretch;
    Taps[] taps = new Taps[span.count];
    for (int i = 0; i < taps.length; i++) {
      double centre = (span.first + i + 0.5) * step;
      int first = Math.max(0, (int) (centre - radius + 0.5));
      double[] weights = new double[Math.min(from, (int) (centre + radius + 0.5)) - first];
      Arrays.setAll(weights, k -> kernel(Math.abs(first + k + 0.5 - centre) / stretch, bicubic));
      double total = Arrays.stream(weights).sum();
      taps[i] =
          new Taps(
              first,
              Arrays.stream(weights)
                  .mapToInt(weight -> (int) Math.round(Math.scalb(weight / total, FRACTION_BITS)))
                  .toArray());
    }
    return taps;
  }

  /** A triangle, or Keys' cubic with a = −½. */
  private static double kernel(double x, boolean bicubic) {
    if (!bicubic) {
      return Math.max(0, 1 - x);
    }
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((-0.5 * x + 2.5) * x - 4) * x + 2 : 0;
  }
}
