package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Source;
import dev.latentlens.data.SplitNames;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Spill;
import dev.latentlens.files.Streams;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** SmallNORB's binary matrices, which despite their names are not MATLAB files. */
final class SmallNorb implements Source {
  private static final Pattern PICTURES =
      Pattern.compile("(.*norb.*-(training|testing))-dat\\.mat(\\.gz)?");
  private static final int BYTES = 0x1E3D4C55;
  private static final int INTEGERS = 0x1E3D4C54;

  private record Part(Path pictures, Path categories, Path details, String split) {}

  /**
   * One picture: where it is in the spill, and its category, instance, elevation, azimuth, light.
   */
  private record Row(int slot, int part, int[] factors) {}

  private final List<Part> parts;

  private SmallNorb(List<Part> parts) {
    this.parts = parts;
  }

  static Optional<Source> recognise(Path path, Settings unused) throws IOException {
    Map<String, Part> parts = new TreeMap<>(Comparator.reverseOrder()); // Training before testing.
    for (Path file : Files.isDirectory(path) ? SafeFiles.list(path) : List.of(path)) {
      Matcher name = PICTURES.matcher(file.getFileName().toString());
      if (name.matches() && !FileTree.isLitter(file)) {
        parts.putIfAbsent(
            name.group(2),
            new Part(
                file,
                beside(file, name.group(1) + "-cat.mat"),
                beside(file, name.group(1) + "-info.mat"),
                SplitNames.standard(name.group(2))));
      }
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(new SmallNorb(List.copyOf(parts.values())));
  }

  private static Path beside(Path file, String name) {
    return Files.exists(file.resolveSibling(name))
        ? file.resolveSibling(name)
        : file.resolveSibling(name + ".gz");
  }

  @Override
  public List<Path> files() {
    return parts.stream()
        .flatMap(part -> Stream.of(part.pictures(), part.categories(), part.details()))
        .toList();
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    Spill spill = new Spill(scratch, 0);
    return Contents.holding(
        spill,
        () -> {
          List<Row> rows = new ArrayList<>();
          Set<PictureShape> shapes = new HashSet<>();
          for (int part = 0; part < parts.size(); part++) {
            shapes.add(unpack(part, spill, rows, progress));
          }
          if (shapes.size() > 1) {
            throw new IOException("the training and testing pictures differ in size");
          }
          PictureShape shape = shapes.iterator().next();
          rows.sort(
              Comparator.comparingInt(Row::part).thenComparing(Row::factors, Arrays::compare));
          Feed feed =
              index ->
                  new Item(
                      "item " + index,
                      () ->
                          new Picture(
                              shape,
                              spill.read(
                                  (long) rows.get(index).slot() * shape.length(), shape.length())));
          return new Contents(rows.size(), shape, columns(rows), feed);
        });
  }

  private List<Column> columns(List<Row> rows) {
    IntFunction<List<String>> words =
        factor -> rows.stream().map(row -> Integer.toString(row.factors()[factor])).toList();
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.numbered(
                    "category",
                    List.of("animal", "human", "airplane", "truck", "car"),
                    rows.size(),
                    item -> rows.get(item).factors()[0]),
                Column.ofStrings("instance", Column.Kind.CATEGORY, words.apply(1)),
                Column.numbers(
                    "elevation", rows.stream().mapToDouble(row -> row.factors()[2]).toArray()),
                Column.numbers(
                    "rotation", rows.stream().mapToDouble(row -> row.factors()[3] / 2.0).toArray()),
                Column.ofStrings("lighting", Column.Kind.CATEGORY, words.apply(4))));
    if (parts.size() > 1) {
      columns.add(
          Column.ofStrings(
              Column.SPLIT,
              Column.Kind.CATEGORY,
              rows.stream().map(row -> parts.get(row.part()).split()).toList()));
    }
    return columns;
  }

  /** Spills the left picture of each stereo pair. */
  private PictureShape unpack(int index, Spill spill, List<Row> rows, Progress progress) {
    Part part = parts.get(index);
    try (DataInputStream in = Streams.open(part.pictures())) {
      int[] sizes = header(part.pictures(), in, BYTES, 4);
      PictureShape shape = PictureShape.checked(sizes[2], sizes[3], 1);
      int[] categories = integers(part.categories(), 1, sizes[0]);
      int[] details = integers(part.details(), 2, 4L * sizes[0]);
      for (int i = 0; i < sizes[0]; i++) {
        progress.report("Unpacking", i, sizes[0]);
        if (categories[i] < 0 || categories[i] > 4) {
          throw new BadInputException(
              part.categories()
                  + ": row "
                  + i
                  + " has the category "
                  + categories[i]
                  + ", not one of 0 to 4");
        }
        spill.write((long) rows.size() * shape.length(), Streams.exactly(in, shape.length()));
        in.skipNBytes((sizes[1] - 1L) * shape.length());
        rows.add(
            new Row(
                rows.size(),
                index,
                new int[] {
                  categories[i],
                  details[4 * i],
                  details[4 * i + 1],
                  details[4 * i + 2],
                  details[4 * i + 3]
                }));
      }
      return shape;
    } catch (IOException e) {
      throw BadInputException.at(part.pictures(), e);
    }
  }

  private static int[] integers(Path file, int rank, long count) {
    try (DataInputStream in = Streams.open(file)) {
      if (Arrays.stream(header(file, in, INTEGERS, rank)).asLongStream().reduce(1, (a, b) -> a * b)
              != count
          || count > 1 << 28) {
        throw new IOException("has another number of rows than there are pictures");
      }
      int[] values = new int[(int) count];
      ByteBuffer.wrap(Streams.exactly(in, 4 * values.length))
          .order(ByteOrder.LITTLE_ENDIAN)
          .asIntBuffer()
          .get(values);
      return values;
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  /** Reads the sizes. At least three are stored, even for a vector. */
  private static int[] header(Path file, DataInputStream in, int magic, int rank)
      throws IOException {
    if (Integer.reverseBytes(in.readInt()) != magic || Integer.reverseBytes(in.readInt()) != rank) {
      throw new IOException("not the SmallNORB matrix that its name says");
    }
    int[] sizes = new int[Math.max(3, rank)];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Integer.reverseBytes(in.readInt());
    }
    if (Arrays.stream(sizes, 0, rank).anyMatch(size -> size < 1)) {
      throw new IOException("its header is damaged");
    }
    Streams.requirePlausible(
        Arrays.stream(sizes, 0, rank).asDoubleStream().reduce(1, (a, b) -> a * b),
        Files.size(file));
    return Arrays.copyOf(sizes, rank);
  }
}
