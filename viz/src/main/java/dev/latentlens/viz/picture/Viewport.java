package dev.latentlens.viz.picture;

/**
 * The part of a picture that is in view.
 *
 * @param zoom 1 when the whole just fits
 * @param x the middle of the view, as a share of the picture's width
 */
public record Viewport(double zoom, double x, double y) {
  public static final Viewport WHOLE = new Viewport(1, 0.5, 0.5);

  private static final int MAX_SAMPLES = 3;

  /** Returns the view's pixels for each of the picture's, in a square view of a side. */
  double scale(Pixels picture, double side) {
    return zoom * side / Math.max(picture.width(), picture.height());
  }

  /** Returns this moved so that it shows nothing beyond an edge that need not be. */
  Viewport within(Pixels picture) {
    double span = Math.max(picture.width(), picture.height()) / zoom / 2;
    double marginX = Math.min(0.5, span / picture.width());
    double marginY = Math.min(0.5, span / picture.height());
    return new Viewport(
        zoom,
        Math.max(marginX, Math.min(1 - marginX, x)),
        Math.max(marginY, Math.min(1 - marginY, y)));
  }

  /**
   * Draws a square view: pixels repeated where it enlarges, averaged where it reduces, and clear
   * outside.
   */
  int[] render(Pixels picture, int side) {
    double scale = scale(picture, side);
    int samples = (int) Math.max(1, Math.min(MAX_SAMPLES, Math.ceil(1 / scale - 0.01)));
    int[] columns = sources(picture.width(), x, scale, side, samples);
    int[] rows = sources(picture.height(), y, scale, side, samples);
    int[] argb = new int[side * side];
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        if (rows[row * samples] >= 0 && columns[column * samples] >= 0) {
          argb[row * side + column] =
              mean(picture, rows, row * samples, columns, column * samples, samples);
        }
      }
    }
    return argb;
  }

  private static int mean(
      Pixels picture, int[] rows, int firstRow, int[] columns, int firstColumn, int samples) {
    int redBlue = 0;
    int green = 0;
    for (int i = 0; i < samples; i++) {
      for (int j = 0; j < samples; j++) {
        int argb = picture.argb()[rows[firstRow + i] * picture.width() + columns[firstColumn + j]];
        redBlue += argb & 0xFF00FF;
        green += argb >> 8 & 255;
      }
    }
    int count = samples * samples;
    return 0xFF000000
        | ((redBlue >> 16) / count) << 16
        | (green / count) << 8
        | (redBlue & 0xFFFF) / count;
  }

  /** Returns where along one axis each sample of the view is taken, or −1 outside the picture. */
  private static int[] sources(int length, double middle, double scale, int side, int samples) {
    int[] sources = new int[side * samples];
    for (int i = 0; i < sources.length; i++) {
      double centre = middle * length + (Math.floorDiv(i, samples) + 0.5 - side / 2.0) / scale;
      double place = middle * length + ((i + 0.5) / samples - side / 2.0) / scale;
      sources[i] =
          centre < 0 || centre >= length ? -1 : (int) Math.max(0, Math.min(length - 1, place));
    }
    return sources;
  }
}
