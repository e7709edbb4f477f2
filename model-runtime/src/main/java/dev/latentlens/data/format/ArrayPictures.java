package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Source;
import dev.latentlens.data.SplitNames;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.data.cube.ArrayCubes;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pictures in a NumPy, HDF5 or MATLAB file. Other arrays with a row a picture become columns. */
final class ArrayPictures implements Source {
  private static final Set<String> USUAL_NAMES = Set.of("images", "imgs", "x", "data", "pictures");

  private final Path path;
  private final Settings options;

  private ArrayPictures(Path path, Settings options) {
    this.path = path;
    this.options = options;
  }

  static Optional<Source> recognise(Path path, Settings options) {
    return Files.isRegularFile(path) && ArrayFile.isArrayFile(path)
        ? Optional.of(new ArrayPictures(path, options))
        : Optional.empty();
  }

  /** Takes a folder for the one array file in it, such as a download. */
  static Optional<Source> recogniseFolder(Path path, Settings options) throws IOException {
    List<Path> files =
        SafeFiles.list(path).stream()
            .filter(file -> ArrayFile.isArrayFile(file) && !FileTree.isLitter(file))
            .toList();
    if (files.size() > 1) {
      throw new IOException(
          "this folder holds "
              + files.size()
              + " array files; give one of them, such as "
              + files.get(0).getFileName());
    }
    return files.stream().findFirst().flatMap(file -> recognise(file, options));
  }

  @Override
  public List<Path> files() {
    return List.of(path);
  }

  @Override
  public boolean importCube(Path folder, Progress progress) throws IOException {
    return ArrayCubes.importInto(folder, path, options, progress);
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    ArrayFile file = ArrayFile.open(path);
    return Contents.holding(
        file,
        () -> {
          List<ArrayLayout> parts = new ArrayList<>();
          for (StoredArray array : pictureArrays(file)) {
            parts.add(
                ArrayLayout.of(
                    path, withoutGroups(array), file.matlab(), options.get(ReadOptions.LAYOUT)));
          }
          int count = Math.toIntExact(parts.stream().mapToLong(part -> part.size('n')).sum());
          PictureShape shape = parts.get(0).shape();
          List<Column> columns =
              parts.size() == 1
                  ? ArrayBenchmarks.columns(file, count, shape)
                  : joinedColumns(file, parts);

          Iterator<ArrayLayout> waiting = parts.iterator();
          Feed feed =
              new Feed() {
                private @Nullable ArrayFeed current;
                private @Nullable ValueRange range;

                @Override
                public Item next(int index) throws IOException {
                  // This reads everything, so it waits until the importer has seen that there is
                  // room.
                  if (range == null) {
                    range =
                        ValueRange.of(
                            path,
                            parts.stream().map(ArrayLayout::array).toList(),
                            options.get(ReadOptions.RANGE),
                            progress);
                  }
                  if (current == null || !current.hasNext()) {
                    close();
                    current = new ArrayFeed(waiting.next(), range, scratch, progress);
                  }
                  return current.next(index);
                }

                @Override
                public void close() throws IOException {
                  if (current != null) {
                    current.close();
                  }
                }
              };
          return new Contents(count, shape, Columns.distinctlyNamed(columns), feed);
        });
  }

  /** Returns the one array of pictures, or its parts, such as x_train and x_test. */
  private List<StoredArray> pictureArrays(ArrayFile file) throws IOException {
    List<StoredArray> candidates =
        file.arrays().stream()
            .filter(
                array -> array.shape().length >= 3 && array.type().isNumeric() && array.size() > 0)
            .toList();
    if (candidates.isEmpty()) {
      throw new IOException("holds no array of pictures, only " + file.contents());
    }
    boolean parts =
        candidates.size() > 1
            && options.get(ReadOptions.ARRAY).isEmpty()
            && candidates.stream()
                    .map(array -> SplitNames.within(array.name()))
                    .filter(split -> !split.isEmpty())
                    .distinct()
                    .count()
                == candidates.size()
            && candidates.stream()
                    .map(array -> array.dimensions().replaceFirst("^\\d+", ""))
                    .distinct()
                    .count()
                == 1;
    return parts
        ? candidates.stream()
            .sorted(
                Comparator.comparing(
                    array -> SplitNames.ALL.indexOf(SplitNames.within(array.name()))))
            .toList()
        : List.of(file.choose(path, candidates, USUAL_NAMES, options));
  }

  /** Joins groups of pictures, as in the teapots' metric data, into one run of them. */
  private static StoredArray withoutGroups(StoredArray array) {
    int[] shape = array.shape();
    return shape.length != 5
            || array.columnMajor()
            || (long) shape[0] * shape[1] > Integer.MAX_VALUE
        ? array
        : new StoredArray(
            array.name(),
            new int[] {shape[0] * shape[1], shape[2], shape[3], shape[4]},
            array.type(),
            false,
            array.bytes());
  }

  private static List<Column> joinedColumns(ArrayFile file, List<ArrayLayout> parts)
      throws IOException {
    int total = parts.stream().mapToInt(part -> part.size('n')).sum();
    Map<String, String[]> cells = new LinkedHashMap<>();
    List<String> splits = new ArrayList<>();
    for (ArrayLayout part : parts) {
      String split = SplitNames.within(part.array().name());
      for (StoredArray array : file.arrays()) {
        for (Column column :
            SplitNames.within(array.name()).equals(split)
                ? array.columns(part.size('n'))
                : List.<Column>of()) {
          String name = SplitNames.without(column.name()).replaceFirst("(?i)^y$", Column.LABEL);
          String[] values =
              cells.computeIfAbsent(
                  name, unused -> Collections.nCopies(total, "").toArray(String[]::new));
          IntStream.range(0, column.count())
              .forEach(i -> values[splits.size() + i] = column.text(i));
        }
      }
      splits.addAll(Collections.nCopies(part.size('n'), split));
    }
    List<Column> columns = new ArrayList<>();
    cells.forEach(
        (name, values) ->
            columns.add(
                Arrays.stream(values)
                        .allMatch(value -> value.matches("(-?\\d+(\\.\\d+)?(E-?\\d+)?)?"))
                    ? Columns.ofNumbers(
                        name,
                        Arrays.stream(values)
                            .mapToDouble(
                                value -> value.isEmpty() ? Double.NaN : Double.parseDouble(value))
                            .toArray())
                    : Columns.ofWords(name, List.of(values))));
    columns.add(Column.ofStrings(Column.SPLIT, Column.Kind.CATEGORY, splits));
    return columns;
  }
}
