package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Recording;
import dev.latentlens.data.Source;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The logs of Jonschkowski and Brock (2015): one archive, with each frame as a flat row of colours.
 */
public final class PriorsArchive implements Source {
  private static final String OBSERVATIONS = "observations";

  private final Path path;
  private final Settings options;

  private PriorsArchive(Path path, Settings options) {
    this.path = path;
    this.options = options;
  }

  /** Tells such a log from a table of codes, which its rows also look like. */
  public static boolean isOne(ArrayFile file) {
    return file.named(RobotArrays.STARTS).isPresent()
        && file.named(OBSERVATIONS)
            .filter(
                rows ->
                    rows.shape().length == 2
                        && side(rows) >= 4
                        && 3L * side(rows) * side(rows) == rows.shape()[1])
            .isPresent();
  }

  private static int side(StoredArray rows) {
    return (int) Math.round(Math.sqrt(rows.shape()[1] / 3.0));
  }

  static Optional<Source> recognise(Path path, Settings options) throws IOException {
    if (!Files.isRegularFile(path) || !SafeFiles.extension(path).equals("npz")) {
      return Optional.empty();
    }
    try (ArrayFile file = ArrayFile.open(path)) {
      return isOne(file) ? Optional.of(new PriorsArchive(path, options)) : Optional.empty();
    }
  }

  @Override
  public List<Path> files() {
    return List.of(path);
  }

  @Override
  public Contents open(Path scratch, Progress progress) throws IOException {
    try (ArrayFile file = ArrayFile.open(path)) {
      StoredArray rows = file.named(OBSERVATIONS).orElseThrow();
      int count = rows.rows();
      if (count == 0 || !rows.type().isNumeric()) {
        throw new IOException(OBSERVATIONS + " holds no numbers");
      }
      List<Column> columns =
          new ArrayList<>(new RobotArrays(count, OBSERVATIONS).columns(file, "it"));
      Recording recording = Recording.of(columns).orElseThrow();
      // Here an action shows in the reward of the next row.
      columns.add(
          Columns.named(Recording.REWARD, columns)
              .rearranged(count, row -> recording.hasNext(row) ? row + 1 : -1)
              .renamed(Recording.NEXT_REWARD));
      ValueRange range =
          ValueRange.of(path, List.of(rows), options.get(ReadOptions.RANGE), progress);
      float[] values = rows.floats();
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) range.toUnit(values[i]);
      }
      PictureShape shape = new PictureShape(side(rows), side(rows), 3);
      return new Contents(
          count,
          shape,
          columns,
          index -> new Item("item " + index, () -> Picture.fromUnit(shape, values, index)));
    }
  }
}
