package dev.latentlens.data;

import dev.latentlens.task.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds items by their levels of some columns, for any data and in any order. A column's levels
 * number its values from the lowest. Items that lack a value are not in the grid.
 */
public final class FactorGrid {
  /** What {@link #pick} gives for a combination that no item has. */
  public static final int NONE = -1;

  private static final int MOST_LEVELS = 1000;
  private static final long MOST_CELLS = 1L << 32;
  private static final int ITEM_BITS = 31;

  private final List<Column> columns;
  private final List<double[]> values;

  /** For each item its cell's number, above its own, ascending. Made when it is first needed. */
  private long @Nullable [] index;

  /** Fails if a column does not have a few values. */
  public FactorGrid(List<Column> columns) {
    this.columns = List.copyOf(columns);
    values =
        columns.stream()
            .map(
                column ->
                    valuesOf(column)
                        .orElseThrow(
                            () ->
                                new BadInputException(
                                    "the column \""
                                        + column.name()
                                        + "\" has more than "
                                        + MOST_LEVELS
                                        + " values, too many for a factor of a grid")))
            .toList();
  }

  private synchronized long[] entries() {
    if (index == null) {
      if (cells() > MOST_CELLS) {
        throw new BadInputException(
            "the "
                + factors()
                + " factors have far more combinations of values than there are items; name fewer");
      }
      index =
          IntStream.range(0, columns.get(0).count())
              .mapToLong(
                  item -> {
                    long cell = cellOf(levels(item));
                    return cell < 0 ? NONE : cell << ITEM_BITS | item;
                  })
              .filter(entry -> entry >= 0)
              .sorted()
              .toArray();
    }
    return index;
  }

  /** Tells whether a column could be a cause of what the pictures show. */
  public static boolean isFactor(Column column) {
    return column.kind() != Column.Kind.TEXT
        && !column.name().equals(Column.SPLIT)
        && !(column.kind() == Column.Kind.NUMBER && Columns.isSerialName(column.name()));
  }

  /**
   * Returns the columns to score against. Those of a recording are its true state, if it has one,
   * and those of paired views the first's.
   */
  public static List<Column> factorsAmong(List<Column> columns) {
    List<Column> state =
        Recording.isIn(columns) ? Recording.Coordinates.TRUE.among(columns) : List.of();
    return state.isEmpty()
        ? columns.stream().filter(column -> isFactor(column) && !Blocks.isSecond(column)).toList()
        : state;
  }

  /** Returns a column's values in order, unless there are more than a grid can have. */
  public static Optional<double[]> valuesOf(Column column) {
    Classes classes = column.classes();
    if (classes.size() > 0) {
      return Optional.of(IntStream.range(0, classes.size()).mapToDouble(classes::value).toArray());
    }
    double[] found =
        IntStream.range(0, column.count())
            .mapToDouble(item -> column.value(item) + 0.0)
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(MOST_LEVELS + 1L)
            .toArray();
    Arrays.sort(found);
    return found.length > MOST_LEVELS ? Optional.empty() : Optional.of(found);
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  public int factors() {
    return columns.size();
  }

  public int size(int factor) {
    return values.get(factor).length;
  }

  /** Returns an item's level of each factor, negative where it has no value. */
  public int[] levels(int item) {
    int[] levels = new int[factors()];
    Arrays.setAll(
        levels, f -> Arrays.binarySearch(values.get(f), columns.get(f).value(item) + 0.0));
    return levels;
  }

  public boolean has(int item) {
    return columns.stream().noneMatch(column -> Double.isNaN(column.value(item)));
  }

  /** Counts the combinations of levels, up to the most that a long holds. */
  public long cells() {
    return (long) values.stream().mapToDouble(known -> known.length).reduce(1, (a, b) -> a * b);
  }

  /** Counts the combinations that some item has. */
  public long filled() {
    long[] entries = entries();
    return IntStream.range(0, entries.length)
        .filter(i -> i == 0 || entries[i] >> ITEM_BITS != entries[i - 1] >> ITEM_BITS)
        .count();
  }

  /** Counts the items in the grid. */
  public int count() {
    return entries().length;
  }

  /** Returns one of the items with these levels, or {@link #NONE}. */
  public int pick(int[] levels, SplittableRandom random) {
    long[] entries = entries();
    long cell = cellOf(levels);
    if (cell < 0) {
      return NONE;
    }
    int first = place(cell << ITEM_BITS);
    int found = place((cell << ITEM_BITS) + Integer.MAX_VALUE) - first;
    return found == 0 ? NONE : (int) (entries[first + random.nextInt(found)] & Integer.MAX_VALUE);
  }

  private int place(long entry) {
    int at = Arrays.binarySearch(entries(), entry);
    return at < 0 ? -at - 1 : at;
  }

  private long cellOf(int[] levels) {
    long cell = 0;
    for (int f = 0; f < levels.length; f++) {
      if (levels[f] < 0 || levels[f] >= size(f)) {
        return NONE;
      }
      cell = cell * size(f) + levels[f];
    }
    return cell;
  }
}
