package dev.latentlens.unmixing;

import dev.latentlens.data.Cube;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Evenly spaced pixels that stand in for a large image, or all those of a small one.
 *
 * @param items ascending
 */
public record Lattice(PixelGrid grid, int stride, int[] items) {
  private static final double STRETCH = 0.02;

  /** Takes about so many pixels at most. */
  public static Lattice of(PixelGrid grid, int most) {
    int stride = (int) Math.ceil(Math.sqrt((double) grid.count() / most));
    int[] items =
        IntStream.range(0, grid.count())
            .filter(item -> grid.rowOf(item) % stride == 0 && grid.columnOf(item) % stride == 0)
            .toArray();
    return items.length > 0 ? new Lattice(grid, stride, items) : of(grid, grid.count());
  }

  /** Returns which of the items stands for a place, or a negative number if none does. */
  public int indexAt(int row, int column) {
    int item = grid.itemAt(row - row % stride, column - column % stride);
    return stride == 1 || item < 0 ? item : Arrays.binarySearch(items, item);
  }

  /** Colours the items by three bands, each stretched so that a few pixels are saturated. */
  public int[] falseColour(Cube cube, Progress progress) {
    int[] bands = cube.bands().falseColour();
    float[][] channels = new float[bands.length][items.length];
    for (int i = 0; i < items.length; i++) {
      if (i % 4096 == 0) {
        progress.report("Colouring", i, items.length);
      }
      float[] spectrum = cube.spectra(items[i]).values();
      for (int c = 0; c < bands.length; c++) {
        channels[c][i] = spectrum[bands[c]];
      }
    }
    int[] argb = new int[items.length];
    Arrays.fill(argb, 0xFF);
    for (float[] channel : channels) {
      double low = quantile(channel, STRETCH);
      double range = Math.max(1e-9, quantile(channel, 1 - STRETCH) - low);
      Arrays.setAll(
          argb,
          i -> argb[i] << 8 | (int) (255 * Math.max(0, Math.min(1, (channel[i] - low) / range))));
    }
    return argb;
  }

  public static double quantile(float[] values, double share) {
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) (share * (sorted.length - 1))];
  }
}
