package dev.latentlens.families.pretrained;

import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;

/**
 * Adds a small picture of changes to a large photograph. Near each place the change is taken for a
 * linear function of the photograph's own colour (the fast guided filter of He and Sun, 2015), so
 * it follows the photograph's edges and does not bleed across them.
 */
final class SharpEdit {
  private static final int RADIUS = 2;

  /** Below this variance of the photograph, a change is only smoothed. */
  private static final float FLAT = 0.004f;

  private SharpEdit() {}

  /**
   * Returns the edited photograph.
   *
   * @param guide the photograph at the size of the change
   * @param change on a scale of 0..1, laid out as the guide's pixels are
   */
  static Picture apply(Picture photograph, Picture guide, float[] change) {
    PictureShape small = guide.shape();
    float[] colour = guide.unit();
    float[] meanColour = blurred(colour, small);
    float[] meanChange = blurred(change, small);
    float[] squares = blurred(product(colour, colour), small);
    float[] gain = blurred(product(colour, change), small);
    float[] offset = new float[gain.length];
    for (int i = 0; i < gain.length; i++) {
      gain[i] =
          (gain[i] - meanColour[i] * meanChange[i])
              / (squares[i] - meanColour[i] * meanColour[i] + FLAT);
      offset[i] = 255 * (meanChange[i] - gain[i] * meanColour[i]);
    }
    PictureShape large = photograph.shape();
    float[][] gains = widened(blurred(gain, small), small, large.width());
    float[][] offsets = widened(blurred(offset, small), small, large.width());
    byte[] result = new byte[large.length()];
    for (int y = 0; y < large.height(); y++) {
      double place = source(y, large.height(), small.height());
      int above = (int) place;
      int below = Math.min(small.height() - 1, above + 1);
      editRow(
          photograph.pixels(),
          result,
          3 * y * large.width(),
          gains[above],
          gains[below],
          offsets[above],
          offsets[below],
          (float) (place - above));
    }
    return new Picture(large, result);
  }

  private static void editRow(
      byte[] pixels,
      byte[] into,
      int start,
      float[] gainAbove,
      float[] gainBelow,
      float[] offsetAbove,
      float[] offsetBelow,
      float share) {
    for (int i = 0; i < gainAbove.length; i++) {
      float gain = 1 + gainAbove[i] + share * (gainBelow[i] - gainAbove[i]);
      float offset = 0.5f + offsetAbove[i] + share * (offsetBelow[i] - offsetAbove[i]);
      into[start + i] =
          (byte) Math.max(0, Math.min(255, (int) (gain * (pixels[start + i] & 255) + offset)));
    }
  }

  private static double source(int place, int length, int sourceLength) {
    return Math.max(0, Math.min(sourceLength - 1, (place + 0.5) * sourceLength / length - 0.5));
  }

  /** Returns each row stretched to a width. */
  private static float[][] widened(float[] values, PictureShape shape, int width) {
    float[][] rows = new float[shape.height()][3 * width];
    for (int x = 0; x < width; x++) {
      double place = source(x, width, shape.width());
      int left = (int) place;
      int step = left + 1 < shape.width() ? 3 : 0;
      float share = (float) (place - left);
      for (int y = 0; y < rows.length; y++) {
        for (int c = 0; c < 3; c++) {
          int at = 3 * (y * shape.width() + left) + c;
          rows[y][3 * x + c] = values[at] + share * (values[at + step] - values[at]);
        }
      }
    }
    return rows;
  }

  private static float[] product(float[] a, float[] b) {
    float[] product = new float[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  private static float[] blurred(float[] values, PictureShape shape) {
    return blurred(blurred(values, 3, shape.width()), 3 * shape.width(), shape.height());
  }

  /** Takes the mean of each value's neighbours along one axis. */
  private static float[] blurred(float[] values, int stride, int length) {
    float[] means = new float[values.length];
    for (int line = 0; line < values.length; line += stride * length) {
      for (int place = 0; place < length; place++) {
        int first = Math.max(0, place - RADIUS);
        int last = Math.min(length - 1, place + RADIUS);
        float weight = 1f / (last - first + 1);
        for (int other = first; other <= last; other++) {
          for (int i = 0; i < stride; i++) {
            means[line + place * stride + i] += weight * values[line + other * stride + i];
          }
        }
      }
    }
    return means;
  }
}
