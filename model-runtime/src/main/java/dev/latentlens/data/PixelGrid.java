package dev.latentlens.data;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the items of a spectral image lie. They are its pixels that have data, in the file's order.
 *
 * @param columnMajor whether that order goes down the columns, as MATLAB's does
 * @param pixels each item's place in that order, ascending
 */
public record PixelGrid(int rows, int columns, boolean columnMajor, int[] pixels) {
  public static PixelGrid whole(int rows, int columns, boolean columnMajor) {
    return new PixelGrid(rows, columns, columnMajor, IntStream.range(0, rows * columns).toArray());
  }

  /** Counts the pixels that have data. */
  public int count() {
    return pixels.length;
  }

  public int area() {
    return rows * columns;
  }

  public int rowOf(int item) {
    return columnMajor ? pixels[item] % rows : pixels[item] / columns;
  }

  public int columnOf(int item) {
    return columnMajor ? pixels[item] / rows : pixels[item] % columns;
  }

  /** Returns an item's place when the pixels are counted in either order. */
  public int placeOf(int item, boolean downColumns) {
    return downColumns
        ? columnOf(item) * rows + rowOf(item)
        : rowOf(item) * columns + columnOf(item);
  }

  /** Returns the item at a place, or a negative number if it is masked or outside. */
  public int itemAt(int row, int column) {
    return row < 0 || row >= rows || column < 0 || column >= columns
        ? -1
        : Arrays.binarySearch(pixels, columnMajor ? column * rows + row : row * columns + column);
  }

  /** Lays out a value for each item in either order, with NaN at the masked pixels. */
  public float[] spread(float[] values, boolean downColumns) {
    float[] laid = new float[area()];
    Arrays.fill(laid, Float.NaN);
    for (int item = 0; item < pixels.length; item++) {
      laid[placeOf(item, downColumns)] = values[item];
    }
    return laid;
  }
}
