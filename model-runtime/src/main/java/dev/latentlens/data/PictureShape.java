package dev.latentlens.data;

import java.io.IOException;

/** The size of a picture. Pixels are stored row by row, with 1 or 3 channels interleaved. */
public record PictureShape(int height, int width, int channels) {
  /** The most pixels that one picture may have: more than any camera gives. */
  public static final long MAX_PIXELS = 250_000_000L;

  public PictureShape {
    if (height < 1 || width < 1 || (channels != 1 && channels != 3)) {
      throw new IllegalArgumentException(
          width + "×" + height + " with " + channels + " channels is not a picture");
    }
    if ((long) height * width > MAX_PIXELS) {
      throw new IllegalArgumentException(
          width + "×" + height + " is over the limit of 250 million pixels a picture");
    }
  }

  /** Makes a shape from what a file's header says. */
  public static PictureShape checked(int height, int width, int channels) throws IOException {
    try {
      return new PictureShape(height, width, channels);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Returns the number of values in one picture. */
  public int length() {
    return height * width * channels;
  }

  @Override
  public String toString() {
    return width + "×" + height + (channels == 1 ? " grey" : " colour");
  }
}
