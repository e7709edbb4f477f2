package dev.latentlens.data.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;

/**
 * How one element of an array is stored.
 *
 * @param kind NumPy's letter: f, i, u, b for booleans, U and S for text, V for anything else
 */
public record ElementType(char kind, int width, ByteOrder order) {
  static final ElementType OTHER = new ElementType('V', 0, ByteOrder.LITTLE_ENDIAN);

  public boolean isNumeric() {
    return "fiub".indexOf(kind) >= 0
        && (width == 2 || width == 4 || width == 8 || (width == 1 && kind != 'f'));
  }

  public boolean isText() {
    return (kind == 'U' || kind == 'S') && width > 0;
  }

  public boolean isByte() {
    return kind == 'u' && width == 1;
  }

  /** Returns element number {@code index} of a buffer that is in this type's byte order. */
  public double number(ByteBuffer data, int index) {
    int at = index * width;
    if (kind == 'f') {
      return width == 8
          ? data.getDouble(at)
          : width == 4 ? data.getFloat(at) : half(data.getShort(at));
    }
    long value =
        switch (width) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    return kind == 'i' || value >= 0 ? (double) value : value + Math.scalb(1.0, 8 * width);
  }

  String text(ByteBuffer data, int index) {
    Charset charset =
        kind == 'S'
            ? UTF_8
            : Charset.forName(order.equals(ByteOrder.BIG_ENDIAN) ? "UTF-32BE" : "UTF-32LE");
    return charset.decode(data.slice(index * width, width)).toString().replace("\0", "");
  }

  /** Reads a 16-bit floating-point number. */
  public static double half(short bits) {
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
