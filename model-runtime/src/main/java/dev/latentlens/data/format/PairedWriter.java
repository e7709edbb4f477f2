package dev.latentlens.data.format;

import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.SceneFactor;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes paired scenes in 3DIdentBox's published layout. Run again, it draws only the pictures that
 * are missing.
 */
public final class PairedWriter {
  private static final int CHUNK = 32;

  private PairedWriter() {}

  public static void write(Dataset dataset, Path folder, Progress progress) throws IOException {
    List<Dataset> views = List.of(dataset, dataset.secondView().orElseThrow());
    for (int view = 0; view < views.size(); view++) {
      factors(
          view == 0 ? dataset.columns() : Blocks.swapped(dataset.columns()),
          folder.resolve("factors").resolve(PairedFolder.VIEWS.get(view)));
      SafeFiles.sweep(pictures(folder, view));
    }
    for (int first = 0; first < dataset.count(); first += CHUNK) {
      progress.report("Rendering pairs", first, dataset.count());
      try {
        IntStream.range(2 * first, 2 * Math.min(dataset.count(), first + CHUNK))
            .parallel()
            .forEach(
                index -> picture(views.get(index % 2), index / 2, pictures(folder, index % 2)));
      } catch (UncheckedIOException e) {
        throw new IOException(BadInputException.reason(e), e);
      }
    }
  }

  private static Path pictures(Path folder, int view) {
    return folder.resolve("samples").resolve(PairedFolder.VIEWS.get(view));
  }

  private static void picture(Dataset view, int item, Path folder) {
    Path file = folder.resolve(String.format(Locale.ROOT, "%06d.png", item));
    try {
      if (!Files.exists(file)) {
        PictureWriter.writePng(file, view.picture(item));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the names of the files' columns: the released order, unless that has no room for the
   * objects or their types.
   */
  public static List<String> layout(List<Column> columns) {
    int objects =
        (int) columns.stream().filter(column -> column.name().matches("x(_\\d+)?")).count();
    return objects == 1
            && columns.stream().noneMatch(column -> column.name().startsWith(SceneFactor.TYPE))
        ? SceneFactor.causalLayout()
        : SceneFactor.generatorLayout(objects);
  }

  private static void factors(List<Column> columns, Path folder) throws IOException {
    int count = columns.get(0).count();
    // An object's type is the same in both views, and so is stored once.
    List<Column> raw =
        layout(columns).stream()
            .map(
                name ->
                    Stream.of(name, name + Blocks.SECOND)
                        .flatMap(
                            wanted ->
                                columns.stream().filter(column -> column.name().equals(wanted)))
                        .findFirst()
                        .orElse(Column.numbers(name, new double[count])))
            .toList();
    NpzWriter.writeTable(folder.resolve(PairedFolder.RAW), raw);
    NpzWriter.writeTable(
        folder.resolve(PairedFolder.SCALED),
        raw.stream()
            .map(
                column -> {
                  double scale = SceneFactor.scaleOf(column.name());
                  return new Column(
                      column.name(),
                      Column.Kind.NUMBER,
                      List.of(),
                      count,
                      item -> scale * column.value(item));
                })
            .toList());
  }
}
