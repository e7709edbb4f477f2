package dev.latentlens.data;

/** One picture as unsigned bytes. */
public record Picture(PictureShape shape, byte[] pixels) {
  /** Takes picture number {@code index} from a decoder's output, whose values lie in 0..1. */
  public static Picture fromUnit(PictureShape shape, float[] values, int index) {
    byte[] pixels = new byte[shape.length()];
    int start = index * pixels.length;
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) Math.max(0, Math.min(255, Math.round(values[start + i] * 255)));
    }
    return new Picture(shape, pixels);
  }

  /** Returns the values in 0..1. */
  public float[] unit() {
    float[] values = new float[pixels.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (pixels[i] & 255) / 255f;
    }
    return values;
  }

  /** Repeats each pixel so many times across and down. */
  public Picture magnified(int times) {
    PictureShape larger =
        new PictureShape(shape.height() * times, shape.width() * times, shape.channels());
    byte[] result = new byte[larger.length()];
    for (int i = 0; i < larger.height() * larger.width(); i++) {
      int source = i / larger.width() / times * shape.width() + i % larger.width() / times;
      System.arraycopy(
          pixels, source * shape.channels(), result, i * shape.channels(), shape.channels());
    }
    return new Picture(larger, result);
  }

  /** Returns opaque ARGB pixels, as screens and PNG files want them. */
  public int[] argb() {
    int[] argb = new int[shape.height() * shape.width()];
    int step = shape.channels() / 3;
    for (int i = 0, at = 0; i < argb.length; i++, at += shape.channels()) {
      argb[i] =
          0xFF000000
              | (pixels[at] & 255) << 16
              | (pixels[at + step] & 255) << 8
              | (pixels[at + 2 * step] & 255);
    }
    return argb;
  }
}
