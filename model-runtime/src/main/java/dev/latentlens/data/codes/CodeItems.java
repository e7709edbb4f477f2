package dev.latentlens.data.codes;

import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Extended;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.audio.Sound;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.data.table.FileNames;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a table of codes as a dataset, each with its picture if it has one. */
public final class CodeItems {
  private static final PictureShape BLANK = new PictureShape(1, 1, 1);

  private CodeItems() {}

  public static Dataset alone(CodeTable table) {
    return new DrawnDataset(
        new Dataset.Origin(new DataSpec(""), "", BLANK, Dataset.Medium.NONE, List.of(), List.of()),
        new DataOptions(DataOptions.OWN_SIZE, 1, DataOptions.Fit.CROP),
        table.codes().rows(),
        table.columns(),
        item -> new Picture(BLANK, new byte[1]));
  }

  /** Links rows to pictures by a column of file names, or else, if the counts agree, by order. */
  public static Dataset linked(CodeTable table, Dataset pictures, Progress progress) {
    int count = table.codes().rows();
    int[] items =
        byName(table, pictures)
            .orElseGet(
                () -> {
                  if (count != pictures.count()) {
                    throw new BadInputException(
                        pictures.origin().spec().source()
                            + ": has "
                            + pictures.count()
                            + " items for "
                            + count
                            + " codes, and no column of the codes names its files");
                  }
                  return IntStream.range(0, count).toArray();
                });
    long unlinked = Arrays.stream(items).filter(item -> item < 0).count();
    if (unlinked > 0) {
      progress.warn(
          unlinked
              + " of "
              + count
              + " codes name no picture in "
              + pictures.origin().spec().source());
    }
    List<Column> columns =
        new ArrayList<>(
            table.columns().stream()
                .filter(
                    column ->
                        !column.name().equals(Column.PATH)
                            || pictures.column(Column.PATH).isEmpty())
                .toList());
    Set<String> taken = columns.stream().map(Column::name).collect(Collectors.toSet());
    pictures.columns().stream()
        .filter(column -> !taken.contains(column.name()))
        .forEach(column -> columns.add(column.rearranged(count, row -> items[row])));
    PictureShape shape = pictures.shape();
    UnaryOperator<Dataset> reordered =
        view ->
            new DrawnDataset(
                pictures.origin(),
                DataOptions.exactly(shape, DataOptions.Fit.CROP),
                count,
                columns,
                row ->
                    items[row] < 0
                        ? new Picture(shape, new byte[shape.length()])
                        : view.picture(items[row]));
    Dataset first = reordered.apply(pictures);
    return pictures
        .secondView()
        .map(reordered)
        .<Dataset>map(Extended.of(first)::pairedWith)
        .orElse(first);
  }

  private static Optional<int[]> byName(CodeTable table, Dataset pictures) {
    return pictures
        .column(Column.PATH)
        .flatMap(
            paths -> {
              FileNames files = new FileNames(texts(paths));
              // Classes such as 0 and 1 could pass for the stems of files, but they repeat.
              List<List<String>> columns =
                  table.columns().stream()
                      .map(CodeItems::texts)
                      .filter(
                          cells ->
                              FileNames.hasEnding(cells.get(0))
                                  || cells.stream().distinct().count() == cells.size())
                      .toList();
              int key = files.keyAmong(columns);
              return key == FileNames.NONE
                  ? Optional.empty()
                  : Optional.of(columns.get(key).stream().mapToInt(files::find).toArray());
            });
  }

  private static List<String> texts(Column column) {
    return IntStream.range(0, column.count()).mapToObj(column::text).toList();
  }

  /** Returns the folder of the files that a column names, looking near the file of codes. */
  public static Optional<Path> namedFolder(CodeTable table, Path file) throws IOException {
    Path home =
        Files.isDirectory(file) ? file : Objects.requireNonNull(file.toAbsolutePath().getParent());
    List<Path> bases =
        Stream.concat(Stream.of(home), SafeFiles.list(home).stream().filter(Files::isDirectory))
            .toList();
    for (Column column : table.columns()) {
      List<String> names =
          column.levels().stream()
              .filter(FileNames::hasEnding)
              .map(name -> name.replace('\\', '/'))
              .filter(name -> name.indexOf('\0') < 0)
              .toList();
      for (Path base : bases) {
        if (names.stream().limit(20).anyMatch(name -> isMedia(base.resolve(name)))) {
          return names.stream()
              .map(name -> base.resolve(name).toAbsolutePath().normalize())
              .filter(CodeItems::isMedia)
              .map(Path::getParent)
              .reduce(CodeItems::commonFolder);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isMedia(Path file) {
    return (PictureFiles.isPicture(file) || Sound.isSound(file)) && Files.isRegularFile(file);
  }

  private static Path commonFolder(Path first, Path second) {
    Path common = first;
    while (!second.startsWith(common) && common.getParent() != null) {
      common = common.getParent();
    }
    return common;
  }
}
