package dev.latentlens.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the tests of readers share: a folder to write in, and ways to open and look at the result.
 */
abstract class DataTest {
  static final DataOptions OWN =
      new DataOptions(DataOptions.OWN_SIZE, DataOptions.OWN_CHANNELS, DataOptions.Fit.CROP);

  @TempDir Path folder;
  @TempDir Path home;

  final List<String> warnings = new ArrayList<>();

  /** Opens a source. Options are given as name, value, name, value. */
  Dataset open(Object source, String... options) {
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      given.put(options[i], options[i + 1]);
    }
    return new Datasets(new Workspace(home))
        .open(new DataSpec(source.toString(), given), OWN, Progress.NONE.warningTo(warnings::add));
  }

  Path write(String name, byte[] content) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.write(file, content);
  }

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  static byte[] png(int side, int rgb) throws IOException {
    BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, side * side).forEach(i -> image.setRGB(i % side, i / side, rgb));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, "png", out);
    return out.toByteArray();
  }

  void pictures(String... names) throws IOException {
    for (int i = 0; i < names.length; i++) {
      write(names[i], png(2, 0x010101 * i));
    }
  }

  /** Builds an {@code .npy} by the format's description. Values are given in the file's order. */
  static byte[] npy(String type, boolean fortran, int[] shape, IntToDoubleFunction values) {
    int count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    byte[] header =
        ("{'descr': '"
                + type
                + "', 'fortran_order': "
                + (fortran ? "True" : "False")
                + ", 'shape': ("
                + Arrays.stream(shape).mapToObj(size -> size + "L,").collect(Collectors.joining())
                + ")}\n")
            .getBytes(UTF_8);
    ByteBuffer out =
        ByteBuffer.allocate(10 + header.length + count * (type.charAt(2) - '0'))
            .put(HexFormat.of().parseHex("934E554D50590100"))
            .put((byte) header.length)
            .put((byte) 0)
            .put(header);
    out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      double value = values.applyAsDouble(i);
      switch (type.substring(1)) {
        case "f8" -> out.putDouble(value);
        case "f4" -> out.putFloat((float) value);
        case "i8" -> out.putLong((long) value);
        case "i4" -> out.putInt((int) value);
        case "u2" -> out.putShort((short) (int) value);
        default -> out.put((byte) (int) value);
      }
    }
    return out.array();
  }

  static byte[] zip(Charset names, Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out, names)) {
      for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
        zip.putNextEntry(new ZipEntry(member.getKey()));
        zip.write(member.getValue());
      }
    }
    return out.toByteArray();
  }

  static int[] of(int... values) {
    return values;
  }

  static List<String> texts(Dataset dataset, String column) {
    return IntStream.range(0, dataset.count())
        .mapToObj(dataset.column(column).orElseThrow()::text)
        .toList();
  }

  /** Returns one item's columns as name=value. */
  static List<String> row(Dataset dataset, int item) {
    return dataset.columns().stream()
        .map(column -> column.name() + "=" + column.text(item))
        .toList();
  }

  static int[] pixels(Dataset dataset) {
    byte[] bytes = dataset.read(IntStream.range(0, dataset.count()).toArray());
    return IntStream.range(0, bytes.length).map(i -> bytes[i] & 255).toArray();
  }

  /**
   * Changes one byte, or cuts the file there, and asks only that the answer be data or a message.
   */
  static void survivesDamage(String name, byte[] content, int position, byte value, boolean cut)
      throws IOException {
    Path scratch = Files.createTempDirectory("damage");
    byte[] damaged = cut ? Arrays.copyOf(content, position % content.length) : content.clone();
    if (!cut) {
      damaged[position % content.length] = value;
    }
    Path file = Files.write(scratch.resolve(name), damaged);
    try {
      assertThat(
              new Datasets(new Workspace(scratch))
                  .open(file.toString(), OWN, Progress.NONE)
                  .count())
          .isPositive();
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining(name);
    } finally {
      SafeFiles.deleteTree(scratch);
    }
  }
}
