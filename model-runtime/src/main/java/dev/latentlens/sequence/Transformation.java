package dev.latentlens.sequence;

import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The changes that any picture can go through. Each frame is made from the first, not from the one
 * before.
 */
public enum Transformation {
  /** Larger by a tenth of the first size a step. */
  SCALE,
  /** Ten degrees a step, anticlockwise. */
  ROTATION,
  /** Twenty degrees round the colour wheel a step. */
  HUE;

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static List<String> words() {
    return Stream.of(values()).map(Transformation::word).toList();
  }

  static Transformation named(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  Picture apply(Picture picture, int step) {
    return step == 0
        ? picture
        : switch (this) {
          case SCALE -> warped(picture, 1 + 0.1 * step, 0);
          case ROTATION -> warped(picture, 1, Math.toRadians(10 * step));
          case HUE -> shifted(picture, 20f * step / 360);
        };
  }

  /** Bilinear, about the middle, with black outside. */
  private static Picture warped(Picture picture, double scale, double angle) {
    PictureShape shape = picture.shape();
    int width = shape.width();
    int channels = shape.channels();
    double cos = StrictMath.cos(angle) / scale;
    double sin = StrictMath.sin(angle) / scale;
    double middleX = (width - 1) / 2.0;
    double middleY = (shape.height() - 1) / 2.0;
    byte[] source = picture.pixels();
    byte[] pixels = new byte[source.length];
    double[] sum = new double[channels];
    for (int row = 0, at = 0; row < shape.height(); row++) {
      for (int column = 0; column < width; column++) {
        double x = middleX + cos * (column - middleX) - sin * (row - middleY);
        double y = middleY + sin * (column - middleX) + cos * (row - middleY);
        int left = (int) Math.floor(x);
        int top = (int) Math.floor(y);
        Arrays.fill(sum, 0.5);
        for (int j = Math.max(0, top); j <= Math.min(shape.height() - 1, top + 1); j++) {
          for (int i = Math.max(0, left); i <= Math.min(width - 1, left + 1); i++) {
            double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
            for (int c = 0; c < channels; c++) {
              sum[c] += weight * (source[(j * width + i) * channels + c] & 255);
            }
          }
        }
        for (double value : sum) {
          pixels[at++] = (byte) (int) value;
        }
      }
    }
    return new Picture(shape, pixels);
  }

  private static Picture shifted(Picture picture, float turn) {
    byte[] pixels = picture.pixels().clone();
    float[] hsv = new float[3];
    for (int at = 0; picture.shape().channels() == 3 && at < pixels.length; at += 3) {
      java.awt.Color.RGBtoHSB(pixels[at] & 255, pixels[at + 1] & 255, pixels[at + 2] & 255, hsv);
      int rgb = java.awt.Color.HSBtoRGB(hsv[0] + turn, hsv[1], hsv[2]);
      for (int c = 0; c < 3; c++) {
        pixels[at + c] = (byte) (rgb >> (16 - 8 * c));
      }
    }
    return new Picture(picture.shape(), pixels);
  }
}
