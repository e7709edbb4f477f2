package dev.latentlens.viz.scatter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;

/** What a lasso or a box went round, as the plot was seen then. In 3-D it has no end in depth. */
public final class Enclosure {
  private final Projection projection;
  private final int width;
  private final int height;
  private final BitSet mask = new BitSet();

  /** Fills the outline row by row, by the even-odd rule. */
  Enclosure(List<Point2D> outline, Projection projection) {
    this.projection = projection;
    Rectangle2D area = projection.area();
    width = (int) Math.ceil(area.getWidth());
    height = (int) Math.ceil(area.getHeight());
    for (int row = 0; row < height; row++) {
      double y = area.getMinY() + row + 0.5;
      for (int i = 0; i < outline.size(); i++) {
        Point2D a = outline.get(i);
        Point2D b = outline.get((i + 1) % outline.size());
        if ((a.getY() <= y) != (b.getY() <= y)) {
          double x = a.getX() + (y - a.getY()) / (b.getY() - a.getY()) * (b.getX() - a.getX());
          int column = (int) Math.max(0, Math.min(width, Math.round(x - area.getMinX())));
          mask.flip(row * width + column, (row + 1) * width);
        }
      }
    }
  }

  /** Returns the points inside, on axes that have the plot's ranges. Any thread may ask. */
  public BitSet points(List<PlotAxis> axes) {
    float[] xs = axes.get(0).unit();
    float[] ys = axes.get(1).unit();
    float[] zs = projection.solid() ? axes.get(2).unit() : xs;
    float[] a = projection.acrossArea(1);
    float[] d = projection.downArea(1);
    long[] covered = Arrays.copyOf(mask.toLongArray(), width * height / Long.SIZE + 1);
    long[] inside = new long[xs.length / Long.SIZE + 1];
    Arrays.parallelSetAll(
        inside,
        word -> {
          long bits = 0;
          for (int i = word * Long.SIZE; i < Math.min(xs.length, (word + 1) * Long.SIZE); i++) {
            float x = a[0] * xs[i] + a[1] * ys[i] + a[2] * zs[i] + a[3];
            float y = d[0] * xs[i] + d[1] * ys[i] + d[2] * zs[i] + d[3];
            if (x >= 0 && x < width && y >= 0 && y < height) {
              int pixel = ((int) y) * width + (int) x;
              bits |= ((covered[pixel >>> 6] >>> pixel) & 1) << i;
            }
          }
          return bits;
        });
    return BitSet.valueOf(inside);
  }
}
