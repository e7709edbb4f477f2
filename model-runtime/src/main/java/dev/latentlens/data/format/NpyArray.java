package dev.latentlens.data.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Column;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The header of a NumPy array, and the way to read its elements. Pickles are never loaded. */
record NpyArray(char type, int width, ByteOrder order, boolean fortranOrder, int[] shape) {
  static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};
  private static final int MAX_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)([a-zA-Z])(\\d{0,6})['\"]");
  private static final Pattern FORTRAN = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
  private static final Pattern SHAPE =
      Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");

  /** Reads up to the first element. */
  static NpyArray readHeader(InputStream in) throws IOException {
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw new IOException("not a NumPy array");
    }
    boolean first = exactly(in, 2).get() == 1;
    ByteBuffer size = exactly(in, first ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
    int length = first ? size.getShort() & 0xFFFF : size.getInt();
    if (length < 0 || length > MAX_HEADER) {
      throw new IOException("the array's header is over the limit of 64 KB");
    }
    String header = UTF_8.decode(exactly(in, length)).toString();
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!shape.find()) {
      throw new IOException("the array's header is damaged");
    }
    try {
      int[] sizes =
          Pattern.compile("\\D+")
              .splitAsStream(shape.group(1))
              .filter(part -> !part.isEmpty())
              .mapToInt(Integer::parseInt)
              .toArray();
      if (!type.find()) {
        return new NpyArray('V', 0, ByteOrder.LITTLE_ENDIAN, false, sizes);
      }
      char kind = type.group(2).charAt(0);
      int width = type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
      return new NpyArray(
          kind,
          kind == 'U' ? 4 * width : width,
          type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
          FORTRAN.matcher(header).find(),
          sizes);
    } catch (NumberFormatException e) {
      throw new IOException("the array's shape is too large", e);
    }
  }

  private static ByteBuffer exactly(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes);
  }

  boolean isNumeric() {
    return (type == 'f' && (width == 2 || width == 4 || width == 8))
        || ("iub".indexOf(type) >= 0 && (width == 1 || width == 2 || width == 4 || width == 8));
  }

  boolean isText() {
    return (type == 'U' || type == 'S') && width > 0;
  }

  /** Reads all elements, last axis fastest whatever the order in the file. */
  float[] readFloats(InputStream in) throws IOException {
    ByteBuffer data = readData(in);
    float[] values = new float[data.remaining() / width];
    for (int i = 0; i < values.length; i++) {
      values[fortranOrder ? rowMajor(i) : i] = (float) number(data);
    }
    return values;
  }

  /** Reads a one-dimensional array as a column. */
  Column readColumn(String name, InputStream in) throws IOException {
    ByteBuffer data = readData(in);
    if (isText()) {
      Charset charset =
          type == 'S'
              ? UTF_8
              : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
      return Column.ofStrings(
          name,
          Column.Kind.TEXT,
          IntStream.range(0, shape[0])
              .mapToObj(
                  i -> charset.decode(data.slice(i * width, width)).toString().replace("\0", ""))
              .toList());
    }
    double[] values = new double[shape[0]];
    Arrays.setAll(values, i -> number(data));
    if (type == 'b') {
      return new Column(
          name, Column.Kind.FLAG, List.of(), values.length, i -> values[i] == 0 ? 0 : 1);
    }
    return type == 'f'
        ? Column.numbers(name, values)
        : Column.ofStrings(
            name,
            Column.Kind.CATEGORY,
            Arrays.stream(values).mapToObj(value -> Long.toString((long) value)).toList());
  }

  private ByteBuffer readData(InputStream in) throws IOException {
    double bytes = Arrays.stream(shape).asDoubleStream().reduce(width, (a, b) -> a * b);
    if (bytes > Integer.MAX_VALUE - 16) {
      throw new IOException("the array is over the limit of 2 GB");
    }
    return exactly(in, (int) bytes).order(order);
  }

  private int rowMajor(int columnMajor) {
    int index = 0;
    for (int size : shape) {
      index = index * size + columnMajor % size;
      columnMajor /= size;
    }
    return index;
  }

  private double number(ByteBuffer data) {
    if (type == 'f') {
      return width == 8 ? data.getDouble() : width == 4 ? data.getFloat() : half(data.getShort());
    }
    long value =
        switch (width) {
          case 1 -> data.get();
          case 2 -> data.getShort();
          case 4 -> data.getInt();
          default -> data.getLong();
        };
    return type == 'i' || value >= 0 ? (double) value : value + Math.scalb(1.0, 8 * width);
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
