package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Variable;
import dev.latentlens.data.Column;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A known factor, for each row of some codes.
 *
 * @param classes from 0, in the order of the values; for a continuous factor, equally full bins
 * @param nominal whether the values are names, with no order
 */
record Truth(
    String name, float[] values, int[] classes, int size, boolean continuous, boolean nominal) {
  private static final int BINS = 20;
  private static final int PARTS = 6;
  private static final int MOST_LEVELS = 64;
  private static final int MOST_WHOLE_LEVELS = 256;

  /** Numbers are continuous unless they have a few values, each of which comes up several times. */
  static Truth of(Column column, int[] items) {
    double[] exact = Arrays.stream(items).mapToDouble(item -> column.value(item) + 0.0).toArray();
    double[] levels = Arrays.stream(exact).distinct().sorted().toArray();
    int most =
        Arrays.stream(levels).allMatch(level -> level == Math.rint(level))
            ? MOST_WHOLE_LEVELS
            : MOST_LEVELS;
    boolean continuous =
        column.kind() == Column.Kind.NUMBER
            && levels.length > 2
            && levels.length > Math.min(most, items.length / 2);
    boolean nominal =
        column.kind() != Column.Kind.NUMBER
            && !column.levels().stream()
                .allMatch(level -> !column.isNumbered() && level.matches("-?\\d{1,15}"));
    float[] values = new float[items.length];
    // Whole numbers in a table are read as classes, and measured from the lowest to keep their
    // digits.
    boolean counted = !nominal && column.kind() != Column.Kind.NUMBER;
    for (int row = 0; row < values.length; row++) {
      values[row] =
          (float)
              (counted
                  ? Double.parseDouble(column.text(items[row]))
                      - Double.parseDouble(column.levels().get(0))
                  : exact[row] - levels[0]);
    }
    int[] classes =
        Arrays.stream(exact).mapToInt(value -> Arrays.binarySearch(levels, value)).toArray();
    if (continuous) {
      Variable binned =
          new Variable(values, false).binned(Math.max(2, Math.min(BINS, items.length / 5)));
      Arrays.setAll(classes, row -> (int) binned.values()[row]);
    }
    return new Truth(
        column.name(),
        values,
        classes,
        Arrays.stream(classes).max().orElse(-1) + 1,
        continuous,
        nominal);
  }

  /** Tells whether a row's place says no more about its value than it would by chance. */
  boolean isShuffled() {
    int[] parts =
        IntStream.range(0, classes.length)
            .map(row -> (int) ((long) row * PARTS / classes.length))
            .toArray();
    // In random order this statistic follows χ², whose mean is its degrees of freedom.
    double freedom = (PARTS - 1.0) * (size - 1);
    return 2.0 * classes.length * Information.between(classes, parts)
        < freedom + 5 * Math.sqrt(2 * freedom);
  }

  Truth slice(int from, int to) {
    return new Truth(
        name,
        Arrays.copyOfRange(values, from, to),
        Arrays.copyOfRange(classes, from, to),
        size,
        continuous,
        nominal);
  }

  double[] numbers() {
    return IntStream.range(0, values.length).mapToDouble(row -> values[row]).toArray();
  }

  /** Returns the rows of each class. */
  int[][] groups() {
    int[] left = new int[size];
    Arrays.stream(classes).forEach(label -> left[label]++);
    int[][] groups = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = 0; row < classes.length; row++) {
      groups[classes[row]][--left[classes[row]]] = row;
    }
    return groups;
  }
}
