package dev.latentlens.viz.scatter;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws points on the CPU in two passes. The first keeps, for each pixel, the nearest point whose
 * centre falls on it; that buffer also answers picking. The second stamps a soft disc for each
 * survivor, far to near, so its cost is bounded by the pixels and not by the points.
 */
final class PointRaster {
  static final int NONE = -1;
  private static final int LAYERS = 512;

  /** Puts a point of full colour in front of all the faint ones. */
  private static final long OPAQUE = 1L << 48;

  /** Once points are smaller than pixels, opacity shows how many share one, up to this many. */
  private static final int CROWDED = 40;

  private static final int[] OPACITY_BY_COUNT =
      IntStream.rangeClosed(0, CROWDED)
          .map(count -> (int) (170 + 86 * Math.log(Math.max(1, count)) / Math.log(CROWDED)))
          .toArray();

  private static final int SHARED_FROM = 200_000;

  private final int width;
  private final int height;

  /** Nearness in the high half and the point's number plus one in the low; 0 is empty. */
  private final long[] nearest;

  private final int[] pixels;
  private int[] order = new int[0];
  private final char[] counts;
  private double radius = 1;
  private int visible;
  private @Nullable PointRaster helper;

  PointRaster(int width, int height) {
    this.width = width;
    this.height = height;
    nearest = new long[width * height];
    pixels = new int[width * height];
    counts = new char[width * height];
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  /** Returns premultiplied ARGB, transparent where there is no point. */
  int[] pixels() {
    return pixels;
  }

  /**
   * Draws the plot's area, at {@code scale} pixels to one unit of the projection. Colours are
   * premultiplied, and a point of colour 0 is left out.
   */
  void draw(List<float[]> coordinates, int[] colours, Projection projection, double scale) {

    Arrays.fill(pixels, 0);
    visible = project(coordinates, colours, projection, scale);
    // Together the discs would cover about a fifth of the area.
    radius = Math.min(4.5 * scale, Math.sqrt(0.2 * pixels.length / Math.PI / Math.max(1, visible)));
    if (radius < 0.45) {
      for (int pixel = 0; pixel < pixels.length; pixel++) {
        long key = nearest[pixel];
        if (key != 0) {
          pixels[pixel] =
              scaled(
                  colours[(int) key - 1],
                  projection.solid() ? opacity(key, true) : OPACITY_BY_COUNT[counts[pixel]]);
        }
      }
    } else {
      radius = Math.max(radius, 0.9);
      stamp(colours, projection.solid());
    }
  }

  /** Many points are shared with a second core, which has buffers of its own. */
  private int project(
      List<float[]> coordinates, int[] colours, Projection projection, double scale) {
    int count = colours.length;
    if (count < SHARED_FROM) {
      return project(coordinates, colours, projection, scale, 0, count);
    }
    PointRaster other = helper == null ? new PointRaster(width, height) : helper;
    helper = other;
    ForkJoinTask<Integer> half =
        ForkJoinTask.adapt(
                () -> other.project(coordinates, colours, projection, scale, count / 2, count))
            .fork();
    int inside = project(coordinates, colours, projection, scale, 0, count / 2);
    // If the pool is busy with a map, this thread takes the other half back and does not wait.
    inside += half.tryUnfork() ? half.invoke() : half.join();
    for (int pixel = 0; pixel < nearest.length; pixel++) {
      nearest[pixel] = greater(nearest[pixel], other.nearest[pixel]);
      counts[pixel] = (char) Math.min(CROWDED, counts[pixel] + other.counts[pixel]);
    }
    return inside;
  }

  private int project(
      List<float[]> coordinates,
      int[] colours,
      Projection projection,
      double scale,
      int from,
      int to) {
    Arrays.fill(nearest, 0);
    Arrays.fill(counts, (char) 0);
    boolean solid = projection.solid();
    float[] xs = coordinates.get(0);
    float[] ys = coordinates.get(1);
    float[] zs = solid ? coordinates.get(2) : xs; // In 2-D its weights are zero.
    float[] a = projection.acrossArea(scale);
    float[] d = projection.downArea(scale);
    float[] t = Projection.weights(projection.toward(), 32767 / 1.74, 1.74);
    int inside = 0;
    long[] keys = nearest;
    int columns = width;
    float right = width;
    float bottom = height;
    for (int i = from; i < to; i++) {
      float x = a[0] * xs[i] + a[1] * ys[i] + a[2] * zs[i] + a[3];
      float y = d[0] * xs[i] + d[1] * ys[i] + d[2] * zs[i] + d[3];
      if (x >= 0 && x < right && y >= 0 && y < bottom && colours[i] != 0) {
        // In 2-D a hash decides who is on top. Else the last class in the file would cover the
        // rest.
        int near =
            solid
                ? (int) (t[0] * xs[i] + t[1] * ys[i] + t[2] * zs[i] + t[3])
                : (i * 0x9E3779B9) >>> 16;
        int pixel = ((int) y) * columns + (int) x;
        // Which colour is opaque and which key is greater are both toss-ups, so neither is a
        // branch.
        long opaque = ((colours[i] >>> 24) + 1L) >> 8;
        keys[pixel] =
            greater(keys[pixel], opaque * OPAQUE | (long) (near & 0xFFFF) << 32 | (i + 1));
        if (!solid) {
          counts[pixel] = (char) Math.min(CROWDED, counts[pixel] + 1);
        }
        inside++;
      }
    }
    return inside;
  }

  private static long greater(long first, long second) {
    long gap = first - second;
    return first - (gap & (gap >> 63));
  }

  /** Returns how many points were last drawn. */
  int visible() {
    return visible;
  }

  /** Returns the front point of each square of a grid, the very front ones first. */
  int[] foremost(int side) {
    int columns = width / side + 1;
    long[] best = new long[columns * (height / side + 1)];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int square = y / side * columns + x / side;
        best[square] = Math.max(best[square], nearest[y * width + x]);
      }
    }
    Arrays.sort(best);
    return IntStream.range(0, best.length)
        .mapToLong(i -> best[best.length - 1 - i])
        .filter(key -> key >= OPAQUE)
        .mapToInt(key -> (int) key - 1)
        .toArray();
  }

  private void stamp(int[] colours, boolean solid) {
    int[] starts = new int[LAYERS + 1];
    for (long key : nearest) {
      if (key != 0) {
        starts[layer(key) + 1]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int count = starts[LAYERS];
    if (order.length < count) {
      order = new int[2 * count];
    }
    for (int pixel = 0; pixel < nearest.length; pixel++) {
      if (nearest[pixel] != 0) {
        order[starts[layer(nearest[pixel])]++] = pixel;
      }
    }
    int reach = (int) Math.ceil(radius - 0.5);
    int side = 2 * reach + 1;
    int[] cover = new int[side * side];
    for (int i = 0; i < cover.length; i++) {
      int row = i / side;
      cover[i] =
          (int)
              (256
                  * Math.max(
                      0, Math.min(1, radius + 0.5 - Math.hypot(i % side - reach, row - reach))));
    }
    for (int k = 0; k < count; k++) {
      long key = nearest[order[k]];
      int colour = colours[(int) key - 1];
      int opacity = opacity(key, solid);
      int left = order[k] % width - reach;
      int top = order[k] / width - reach;
      for (int y = Math.max(0, top); y < Math.min(height, top + side); y++) {
        for (int x = Math.max(0, left); x < Math.min(width, left + side); x++) {
          int alpha = (cover[(y - top) * side + x - left] * opacity) >> 8;
          pixels[y * width + x] =
              scaled(colour, alpha)
                  + scaled(pixels[y * width + x], 256 - (alpha * (colour >>> 24) + 254) / 255);
        }
      }
    }
  }

  private static int layer(long key) {
    return (int) (key >>> 40);
  }

  /** Far points are fainter, which is the only cue to depth in a still picture. */
  private static int opacity(long key, boolean solid) {
    return solid ? Math.min(256, 60 + (layer(key) & 255)) : 230;
  }

  /** Multiplies all four channels by {@code share / 256}, two at a time. */
  private static int scaled(int argb, int share) {
    return ((((argb & 0xFF00FF) * share) >>> 8) & 0xFF00FF)
        | ((((argb >>> 8) & 0xFF00FF) * share) & 0xFF00FF00);
  }

  /** Returns the point that is seen at a pixel, or else the closest within {@code reach}. */
  int pick(int column, int row, int reach) {
    long top = 0;
    long closest = 0;
    double least = reach + 0.5;
    for (int y = Math.max(0, row - reach); y <= Math.min(height - 1, row + reach); y++) {
      for (int x = Math.max(0, column - reach); x <= Math.min(width - 1, column + reach); x++) {
        long key = nearest[y * width + x];
        double distance = key == 0 ? Double.MAX_VALUE : Math.hypot(x - column, y - row);
        if (distance <= radius) {
          top = Math.max(top, key);
        }
        if (distance < least) {
          least = distance;
          closest = key;
        }
      }
    }
    return (int) (top != 0 ? top : closest) - 1;
  }
}
