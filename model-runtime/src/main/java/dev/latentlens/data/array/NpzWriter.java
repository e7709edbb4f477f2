package dev.latentlens.data.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.IOConsumer;

/** Streams arrays into a NumPy {@code .npz} archive. None of them needs pickle to be loaded. */
public final class NpzWriter implements Closeable {
  private final ZipOutputStream zip;
  private final Set<String> names = new HashSet<>();
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  private int level = Deflater.BEST_SPEED;

  public NpzWriter(OutputStream out) {
    zip = new ZipOutputStream(out);
  }

  /** Writes an archive, whole or not at all. */
  public static void write(Path file, IOConsumer<NpzWriter> content) throws IOException {
    SafeFiles.write(
        file,
        out -> {
          try (NpzWriter archive = new NpzWriter(out)) {
            content.accept(archive);
          }
        });
  }

  /** Sets whether the arrays that begin from now on are compressed. */
  public void compress(boolean wanted) {
    level = wanted ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION;
  }

  /** Starts an array of unsigned bytes, to be filled by {@link #append(byte[])}. */
  public void beginBytes(String name, int... shape) throws IOException {
    begin(name, "|u1", shape);
  }

  /** Starts an array of float32, to be filled by {@link #append(float[])}. */
  public void beginFloats(String name, int... shape) throws IOException {
    begin(name, "<f4", shape);
  }

  public void append(byte[] values) throws IOException {
    zip.write(values);
  }

  public void append(float[] values) throws IOException {
    for (float value : values) {
      room().putFloat(value);
    }
  }

  /** Writes a vector as int64 if all its numbers are whole, and otherwise as float64. */
  public void numbers(String name, double[] values) throws IOException {
    boolean whole = Arrays.stream(values).allMatch(value -> value == (double) (int) value);
    begin(name, whole ? "<i8" : "<f8", values.length);
    for (double value : values) {
      room().putLong(whole ? (long) value : Double.doubleToLongBits(value));
    }
  }

  /** Writes number columns side by side, as one float64 matrix. There must be at least one. */
  public void table(String name, List<Column> columns) throws IOException {
    begin(name, "<f8", columns.get(0).count(), columns.size());
    rows(columns, zip);
  }

  /** Writes such a matrix as a {@code .npy} file of its own. */
  public static void writeTable(Path file, List<Column> columns) throws IOException {
    SafeFiles.write(
        file,
        out -> {
          out.write(header("<f8", columns.get(0).count(), columns.size()));
          rows(columns, out);
        });
  }

  private static void rows(List<Column> columns, OutputStream out) throws IOException {
    ByteBuffer line =
        ByteBuffer.allocate(columns.size() * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 0; row < columns.get(0).count(); row++) {
      for (int c = 0; c < columns.size(); c++) {
        line.putDouble(c * Double.BYTES, columns.get(c).value(row));
      }
      out.write(line.array());
    }
  }

  /**
   * Writes flags as booleans, classes that are whole numbers as int64, and the rest as they are.
   */
  public void column(Column column) throws IOException {
    int count = column.count();
    boolean complete = IntStream.range(0, count).noneMatch(i -> Double.isNaN(column.value(i)));
    if (column.kind() == Column.Kind.FLAG && complete) {
      begin(column.name(), "|b1", count);
      for (int i = 0; i < count; i++) {
        room().put((byte) column.value(i));
      }
    } else if (column.kind() == Column.Kind.NUMBER || column.kind() == Column.Kind.FLAG) {
      begin(column.name(), "<f8", count);
      for (int i = 0; i < count; i++) {
        room().putDouble(column.value(i));
      }
    } else if (column.kind() == Column.Kind.CATEGORY
        && complete
        && (column.isNumbered()
            || column.levels().stream().allMatch(level -> level.matches("0|-?[1-9]\\d{0,14}")))) {
      begin(column.name(), "<i8", count);
      for (int i = 0; i < count; i++) {
        room()
            .putLong(column.isNumbered() ? (long) column.value(i) : Long.parseLong(column.text(i)));
      }
    } else {
      int width =
          column.levels().stream()
              .mapToInt(level -> level.codePointCount(0, level.length()))
              .max()
              .orElse(1);
      begin(column.name(), "<U" + width, count);
      for (int i = 0; i < count; i++) {
        for (int letter : Arrays.copyOf(column.text(i).codePoints().toArray(), width)) {
          room().putInt(letter);
        }
      }
    }
  }

  /** Writes the pictures of some items as {@code images}, and then their columns. */
  public void dataset(Dataset dataset, int[] items, Progress progress) throws IOException {
    pictures("images", dataset, items, progress);
    if (dataset.secondView().isPresent()) {
      pictures("images" + Blocks.SECOND, dataset.secondView().get(), items, progress);
    }
    for (Column column : dataset.columns()) {
      column(column.rearranged(items.length, row -> items[row]));
    }
  }

  private void pictures(String name, Dataset view, int[] items, Progress progress)
      throws IOException {
    PictureShape shape = view.shape();
    beginBytes(name, items.length, shape.height(), shape.width(), shape.channels());
    for (int i = 0; i < items.length; i++) {
      progress.report("Writing", i, items.length);
      append(view.picture(items[i]).pixels());
    }
  }

  private void begin(String name, String type, int... shape) throws IOException {
    drain();
    while (!names.add(name)) {
      name += "_";
    }
    zip.closeEntry();
    zip.setLevel(level);
    zip.putNextEntry(new ZipEntry(name + ".npy"));
    zip.write(header(type, shape));
  }

  private static byte[] header(String type, int... shape) {
    String sizes =
        Arrays.stream(shape).mapToObj(size -> size + ",").collect(Collectors.joining(" "));
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + sizes + "), }";
    // The format pads the header so that the data starts on a multiple of 64 bytes.
    header += " ".repeat(Math.floorMod(-(header.length() + 11), 64)) + "\n";
    return ByteBuffer.allocate(10 + header.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(NumpyFiles.MAGIC)
        .put((byte) 1)
        .put((byte) 0)
        .putShort((short) header.length())
        .put(header.getBytes(UTF_8))
        .array();
  }

  private ByteBuffer room() throws IOException {
    if (buffer.remaining() < Long.BYTES) {
      drain();
    }
    return buffer;
  }

  private void drain() throws IOException {
    if (buffer.position() > 0) {
      zip.write(buffer.array(), 0, buffer.position());
      buffer.clear();
    }
  }

  @Override
  public void close() throws IOException {
    drain();
    zip.close();
  }
}
