package dev.latentlens.data;

import java.util.Arrays;

/** A table of numbers, row by row: one row an item and one column a latent dimension. */
public record Matrix(int rows, int width, float[] values) {
  public Matrix {
    if ((long) rows * width != values.length) {
      throw new IllegalArgumentException(values.length + " values are not " + rows + "×" + width);
    }
  }

  public float[] row(int row) {
    return Arrays.copyOfRange(values, row * width, (row + 1) * width);
  }

  /** Returns the rows from {@code from} up to, but not including, {@code to}. */
  public Matrix slice(int from, int to) {
    return new Matrix(to - from, width, Arrays.copyOfRange(values, from * width, to * width));
  }

  public float[] column(int column) {
    float[] result = new float[rows];
    for (int row = 0; row < rows; row++) {
      result[row] = values[row * width + column];
    }
    return result;
  }
}
