package dev.latentlens.viz.picture;

import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;

/** A picture as ARGB values, row by row. */
public record Pixels(int width, int height, int[] argb) {
  public static Pixels of(Image image) {
    int width = (int) image.getWidth();
    int height = (int) image.getHeight();
    int[] argb = new int[width * height];
    image
        .getPixelReader()
        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), argb, 0, width);
    return new Pixels(width, height, argb);
  }
}
