package dev.latentlens.data;

import java.util.Arrays;
import java.util.List;

/** A table of numbers, row by row: one row an item and one column a latent dimension. */
public record Matrix(int rows, int width, float[] values) {
  public Matrix {
    if ((long) rows * width != values.length) {
      throw new IllegalArgumentException(values.length + " values are not " + rows + "×" + width);
    }
  }

  /** Stacks rows of one length. There must be at least one. */
  public static Matrix ofRows(List<float[]> rows) {
    int width = rows.get(0).length;
    float[] values = new float[Math.multiplyExact(rows.size(), width)];
    for (int row = 0; row < rows.size(); row++) {
      System.arraycopy(rows.get(row), 0, values, row * width, width);
    }
    return new Matrix(rows.size(), width, values);
  }

  /** Returns the given rows, in the given order. */
  public Matrix select(int[] kept) {
    float[] result = new float[kept.length * width];
    for (int row = 0; row < kept.length; row++) {
      System.arraycopy(values, kept[row] * width, result, row * width, width);
    }
    return new Matrix(kept.length, width, result);
  }

  /** Returns the given columns of every row. */
  public Matrix columns(int[] kept) {
    float[] result = new float[rows * kept.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = values[i / kept.length * width + kept[i % kept.length]];
    }
    return new Matrix(rows, kept.length, result);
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

  /** Returns a matrix of one row. */
  public static Matrix ofRow(double[] numbers) {
    float[] values = new float[numbers.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) numbers[i];
    }
    return new Matrix(1, values.length, values);
  }

  public float at(int row, int column) {
    return values[row * width + column];
  }

  /** Returns the mean of each column. */
  public double[] mean() {
    double[] mean = new double[width];
    for (int i = 0; i < values.length; i++) {
      mean[i % width] += (double) values[i] / rows;
    }
    return mean;
  }

  public Matrix transposed() {
    float[] result = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i % width * rows + i / width] = values[i];
    }
    return new Matrix(width, rows, result);
  }

  /** Returns the mean squared difference of a row from the same row of another matrix. */
  public double meanSquaredGap(int row, Matrix other) {
    double sum = 0;
    for (int i = row * width; i < (row + 1) * width; i++) {
      double gap = (double) values[i] - other.values[i];
      sum += gap * gap;
    }
    return sum / width;
  }
}
