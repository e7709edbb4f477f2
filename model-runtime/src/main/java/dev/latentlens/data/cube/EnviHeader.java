package dev.latentlens.data.cube;

import dev.latentlens.data.Bands;
import dev.latentlens.data.array.ElementType;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.Streams;
import dev.latentlens.files.TextFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fields of an ENVI header, by their names in lower case. */
final class EnviHeader {
  private static final Pattern FIELD =
      Pattern.compile("(?m)^\\h*([^=;{}\\r\\n]+?)\\h*=\\h*(\\s*\\{[^}]*\\}?|[^\\r\\n]*)");
  private static final Map<Integer, String> TYPES =
      Map.of(1, "u1", 2, "i2", 3, "i4", 4, "f4", 5, "f8", 12, "u2", 13, "u4", 14, "i8", 15, "u8");
  private static final List<String> PLACING =
      List.of("map info", "coordinate system string", "projection info", "x start", "y start");

  private final Path file;
  private final Map<String, String> fields = new HashMap<>();

  EnviHeader(Path file) throws IOException {
    this.file = file;
    String text = TextFiles.read(file).replace('\u00A0', ' ').replaceAll("\\R", "\n");
    for (Matcher field = FIELD.matcher(text); field.find(); ) {
      String value = field.group(2).strip();
      if (value.startsWith("{")
          && (!value.endsWith("}") || value.indexOf('{', 1) > 0)
          && !field.group(1).equalsIgnoreCase("description")) {
        throw problem("the { of \"" + field.group(1) + "\" is never closed");
      }
      fields.put(field.group(1).toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", " "), value);
    }
    if (fields.isEmpty()) {
      throw problem("not an ENVI header");
    }
  }

  private IOException problem(String what) {
    return new IOException(file.getFileName() + ": " + what);
  }

  private String word(String key) {
    return fields
        .getOrDefault(key, "")
        .replaceAll("[{}\"']|;.*", "")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  private double[] numbers(String key) throws IOException {
    try {
      return Pattern.compile("[\\s,]+")
          .splitAsStream(word(key))
          .filter(part -> !part.isEmpty())
          .mapToDouble(part -> part.matches("[-+]?nan") ? Double.NaN : Double.parseDouble(part))
          .toArray();
    } catch (NumberFormatException e) {
      throw problem("\"" + key + "\" must be numbers (" + e.getMessage() + ")");
    }
  }

  private double number(String key, double fallback) throws IOException {
    double[] values = numbers(key);
    if (values.length > 1) {
      throw problem("\"" + key + "\" must be one number, not " + fields.get(key));
    }
    return values.length == 0 ? fallback : values[0];
  }

  private int size(String key) throws IOException {
    double value = number(key, 0);
    if (value < 1 || value != (double) (int) value) {
      throw problem("\"" + key + "\" is missing, or is not a whole number above zero");
    }
    return (int) value;
  }

  /** Describes the values in the file that this header is for. */
  RawCube cube(Path data, Consumer<String> remarks) throws IOException {
    int rows = size("lines");
    int columns = size("samples");
    int count = size("bands");
    int bandAxis = List.of("bsq", "bil", "bip").indexOf(word("interleave"));
    if (bandAxis < 0) {
      throw problem("\"interleave\" must be bsq, bil or bip");
    }
    List<Integer> shape = new ArrayList<>(List.of(rows, columns));
    shape.add(bandAxis, count);
    long offset = (long) number("header offset", 0);
    boolean packed = number("file compression", 0) != 0;
    StoredArray array =
        new StoredArray(
            "the image",
            shape.stream().mapToInt(Integer::intValue).toArray(),
            type(remarks),
            false,
            () -> {
              InputStream in =
                  packed
                      ? Streams.open(data)
                      : new BufferedInputStream(Files.newInputStream(data), 1 << 16);
              in.skipNBytes(offset);
              return in;
            });
    if (!packed && Files.size(data) != offset + array.size()) {
      String sizes =
          String.format(
              Locale.ROOT,
              "%s has %,d bytes, and its header describes %,.0f",
              data.getFileName(),
              Files.size(data),
              offset + array.size());
      if (Files.size(data) < offset + array.size()) {
        throw new IOException(sizes + " (is it truncated?)");
      }
      remarks.accept(sizes);
    }
    if (Arrays.stream(numbers("data gain values")).anyMatch(gain -> gain != 1)) {
      remarks.accept("the header's gains are not applied");
    }
    Map<String, String> placing = new TreeMap<>(fields);
    placing.keySet().retainAll(PLACING);
    return new RawCube(
        array,
        rows,
        columns,
        false,
        RawCube.runOf(array, bandAxis),
        bands(count),
        number("reflectance scale factor", 0),
        number("data ignore value", Double.NaN),
        placing);
  }

  private ElementType type(Consumer<String> remarks) throws IOException {
    String type = TYPES.get(size("data type"));
    double order = number("byte order", Double.NaN);
    if (type == null) {
      throw problem("data type " + word("data type") + " is not a kind of real number");
    } else if (Double.isNaN(order) && !type.equals("u1")) {
      remarks.accept("the header gives no byte order, so little-endian is assumed");
    } else if (order < 0 || order > 1) {
      throw problem("\"byte order\" must be 0 or 1");
    }
    return new ElementType(
        type.charAt(0),
        type.charAt(1) - '0',
        order == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  private Bands bands(int count) throws IOException {
    double[] wavelengths = forEachBand("wavelength", count);
    double[] good = forEachBand("bbl", count);
    String unit = word("wavelength units");
    Bands bands = Bands.numbered(count);
    if (wavelengths.length > 0) {
      bands =
          unit.matches("|unknown|nm|um|µm|nano.*|micro.*")
              ? bands.at(wavelengths)
              : bands.at(wavelengths, unit);
    }
    return bands.keeping(band -> good.length == 0 || good[band] != 0);
  }

  private double[] forEachBand(String key, int count) throws IOException {
    double[] values = numbers(key);
    if (values.length > 0
        && (values.length != count || !Arrays.stream(values).allMatch(Double::isFinite))) {
      throw problem(
          "\""
              + key
              + "\" has "
              + values.length
              + " values, and needs a number for each of "
              + count
              + " bands");
    }
    return values;
  }
}
