package dev.latentlens.data.array;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.files.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An array in a file, of any size. Only its header has been read.
 *
 * @param shape as its author saw it
 * @param columnMajor whether the first axis, and not the last, changes fastest in the file
 */
public record StoredArray(
    String name, int[] shape, ElementType type, boolean columnMajor, Bytes bytes) {
  private static final int MAX_COLUMNS = 64;

  /** Opens the elements, in the order of the file. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /** Returns the size in bytes, as a double since a damaged header can overflow a long. */
  public double size() {
    return Arrays.stream(shape).asDoubleStream().reduce(type.width(), (a, b) -> a * b);
  }

  /** Returns the name and shape, such as "images (100×64×64)". */
  public String describe() {
    return name + " (" + dimensions() + ")";
  }

  public String dimensions() {
    return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining("×"));
  }

  /** Reads all elements, last axis fastest whatever the order in the file. */
  public float[] floats() throws IOException {
    ByteBuffer data = whole();
    float[] values = new float[data.remaining() / type.width()];
    if (type.kind() == 'f' && type.width() == Float.BYTES && !columnMajor) {
      data.asFloatBuffer().get(values);
      return values;
    }
    for (int i = 0; i < values.length; i++) {
      values[columnMajor ? rowMajor(i) : i] = (float) type.number(data, i);
    }
    return values;
  }

  /** Reads them so without rounding. */
  public double[] doubles() throws IOException {
    ByteBuffer data = whole();
    double[] values = new double[data.remaining() / type.width()];
    for (int i = 0; i < values.length; i++) {
      values[columnMajor ? rowMajor(i) : i] = type.number(data, i);
    }
    return values;
  }

  public int rows() {
    return shape.length == 0 ? 0 : shape[0];
  }

  /** Reads finite numbers as one vector a column. */
  public List<double[]> vectors() throws IOException {
    int rows = rows();
    if (!type.isNumeric() || rows == 0 || size() == 0) {
      throw new IOException(
          name
              + " must be numbers, but is "
              + (type.kind() == 'V'
                  ? "pickled objects, which are never loaded"
                  : type.isText() ? "text" : "empty"));
    }
    double[] values = doubles();
    int width = values.length / rows;
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IOException("row " + i / width + " of " + name + " holds " + values[i]);
      }
    }
    return IntStream.range(0, width)
        .mapToObj(
            c -> IntStream.range(0, rows).mapToDouble(row -> values[row * width + c]).toArray())
        .toList();
  }

  /** Reads a vector of strings. */
  public List<String> texts() throws IOException {
    ByteBuffer data = whole();
    return IntStream.range(0, data.remaining() / type.width())
        .mapToObj(i -> type.text(data, i))
        .toList();
  }

  /** Reads a vector, or each column of a matrix, if it has {@code count} rows. */
  public List<Column> columns(int count) throws IOException {
    boolean vector = shape.length == 1 || (shape.length == 2 && (shape[0] == 1 || shape[1] == 1));
    int width = vector ? 1 : shape.length == 2 ? shape[1] : 0;
    if (!(type.isNumeric() || type.isText())
        || width < 1
        || width > MAX_COLUMNS
        || size() != (double) count * width * type.width()) {
      return List.of();
    }
    ByteBuffer data = whole();
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      int column = c;
      IntStream places =
          IntStream.range(0, count)
              .map(row -> columnMajor ? column * count + row : row * width + column);
      String title = vector ? name : name + "_" + c;
      if (type.isText()) {
        columns.add(
            Columns.ofWords(title, places.mapToObj(place -> type.text(data, place)).toList()));
      } else {
        double[] values =
            places
                .mapToDouble(place -> type.number(data, place))
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
        columns.add(
            type.kind() == 'b' ? Column.flags(title, values) : Columns.ofNumbers(title, values));
      }
    }
    return columns;
  }

  private ByteBuffer whole() throws IOException {
    if (size() > Integer.MAX_VALUE - 16) {
      throw new IOException(
          describe() + " is over the limit of 2 GB for an array that is not pictures");
    }
    try (InputStream in = bytes.open()) {
      return ByteBuffer.wrap(Streams.exactly(in, (int) size())).order(type.order());
    }
  }

  private int rowMajor(int position) {
    int index = 0;
    for (int size : shape) {
      index = index * size + position % size;
      position /= size;
    }
    return index;
  }
}
