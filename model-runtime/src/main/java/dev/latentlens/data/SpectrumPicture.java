package dev.latentlens.data;

import java.util.function.DoubleUnaryOperator;

/** Draws a spectrum as a small graph, so that it can stand wherever a picture does. */
public final class SpectrumPicture {
  public static final PictureShape SHAPE = new PictureShape(64, 64, 3);

  private static final double HEADROOM = 1.1;
  private static final int[] GROUND = {246, 248, 250};
  private static final int[] AREA = {200, 222, 244};
  private static final int[] LINE = {9, 90, 170};

  private SpectrumPicture() {}

  /** Draws it from zero to a little above {@code peak}. */
  public static Picture of(float[] spectrum, double peak) {
    int width = SHAPE.width();
    int height = SHAPE.height();
    DoubleUnaryOperator depth =
        x -> {
          double place = x / width * (spectrum.length - 1);
          int band = Math.min(spectrum.length - 2, (int) place);
          double value = spectrum[band] + (place - band) * (spectrum[band + 1] - spectrum[band]);
          return 1 + (height - 2) * (1 - Math.max(0, Math.min(1, value / (HEADROOM * peak))));
        };
    byte[] pixels = new byte[SHAPE.length()];
    for (int x = 0; x < width; x++) {
      double left = depth.applyAsDouble(x);
      double right = depth.applyAsDouble(x + 1);
      double top = Math.min(left, right) - 0.7;
      double bottom = Math.max(left, right) + 0.7;
      for (int y = 0; y < height; y++) {
        double cover = Math.max(0, Math.min(y + 1, bottom) - Math.max(y, top));
        int[] under = 2 * y + 1 > top + bottom ? AREA : GROUND;
        for (int c = 0; c < 3; c++) {
          pixels[3 * (y * width + x) + c] = (byte) (under[c] + cover * (LINE[c] - under[c]));
        }
      }
    }
    return new Picture(SHAPE, pixels);
  }
}
