package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Recording;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The arrays that both layouts of a robot's log have, checked against each other, as columns. */
final class RobotArrays {
  static final String STARTS = "episode_starts";
  static final String ACTIONS = "actions";
  static final String REWARDS = "rewards";

  private static final int MOST_ACTIONS = 1000;

  private final int count;
  private final String counted;

  /**
   * Expects arrays of a row a frame. {@code counted} is the array that the count was taken from.
   */
  RobotArrays(int count, String counted) {
    this.count = count;
    this.counted = counted;
  }

  /** Finds an array under any of its names. */
  static Optional<StoredArray> find(ArrayFile file, String... names) {
    return Stream.of(names).flatMap(name -> file.named(name).stream()).findFirst();
  }

  static StoredArray require(ArrayFile file, String fileName, String name) throws IOException {
    return file.named(name)
        .orElseThrow(
            () ->
                new IOException(fileName + " has no array " + name + ", only " + file.contents()));
  }

  /** Reads an array that must have a row for each frame. */
  List<double[]> perFrame(StoredArray array) throws IOException {
    if (array.type().isNumeric() && array.rows() != count) {
      throw new IOException(
          "the arrays are of unequal length: "
              + array.name()
              + " has "
              + array.rows()
              + " rows, and "
              + counted
              + " has "
              + count);
    }
    return array.vectors();
  }

  /** Returns the action, reward, episode and frame columns. */
  List<Column> columns(ArrayFile file, String fileName) throws IOException {
    double[] starts = perFrame(require(file, fileName, STARTS)).get(0);
    List<Column> columns = new ArrayList<>(actions(require(file, fileName, ACTIONS)));
    columns.add(
        Columns.ofNumbers(Recording.REWARD, perFrame(require(file, fileName, REWARDS)).get(0)));
    columns.addAll(Recording.counters(count, row -> starts[row] != 0));
    return columns;
  }

  /** Whole numbers are discrete actions. Rows of several are the same action only if all agree. */
  private List<Column> actions(StoredArray array) throws IOException {
    List<double[]> parts = perFrame(array);
    if (parts.stream()
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> value != Math.rint(value))) {
      return IntStream.range(0, parts.size())
          .mapToObj(axis -> Column.numbers(Recording.ACTION + "_" + axis, parts.get(axis)))
          .toList();
    } else if (parts.size() == 1
        && Arrays.stream(parts.get(0)).allMatch(value -> value >= 0 && value < MOST_ACTIONS)) {
      return List.of(Recording.numbered(Recording.ACTION, parts.get(0)));
    }
    return List.of(
        Column.ofStrings(
            Recording.ACTION,
            Column.Kind.CATEGORY,
            IntStream.range(0, count)
                .mapToObj(
                    row ->
                        parts.stream()
                            .map(part -> Long.toString((long) part[row]))
                            .collect(Collectors.joining(" ")))
                .toList()));
  }
}
