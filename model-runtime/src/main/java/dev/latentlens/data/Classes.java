package dev.latentlens.data;

import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A column seen as a few classes: the values that occur in it, numbered from 0. */
public final class Classes {
  /** The class of an item that has no value. */
  public static final int MISSING = -1;

  private static final int MOST = 1000;
  private static final int MOST_NUMBERS = 40;

  private final Column column;
  private final double[] values;
  private final List<String> names = new ArrayList<>();
  private final int[] counts;
  private final boolean few;

  Classes(Column column) {
    this.column = column;
    int most = column.kind() == Column.Kind.NUMBER ? MOST_NUMBERS : MOST;
    Map<Double, int[]> firstAndCount = new HashMap<>();
    for (int item = 0; item < column.count() && firstAndCount.size() <= most; item++) {
      double value = column.value(item) + 0.0;
      int first = item;
      if (!Double.isNaN(value)) {
        firstAndCount.computeIfAbsent(value, unused -> new int[] {first, 0})[1]++;
      }
    }
    // Numbers that never repeat are measurements, however few the items.
    few =
        firstAndCount.size() <= most
            && column.kind() != Column.Kind.TEXT
            && (column.kind() != Column.Kind.NUMBER
                || firstAndCount.size() <= Math.max(1, column.count() / 2));
    Map<Double, int[]> sorted = few ? new TreeMap<>(firstAndCount) : Map.of();
    values = sorted.keySet().stream().mapToDouble(value -> value).toArray();
    counts = sorted.values().stream().mapToInt(found -> found[1]).toArray();
    sorted.forEach(
        (value, found) ->
            names.add(
                column.kind() == Column.Kind.NUMBER
                    ? Setting.text(new BigDecimal(value, new MathContext(7)).doubleValue())
                    : column.text(found[0])));
  }

  /** Returns the columns that have at least two classes, the likeliest label first. */
  public static List<Classes> usable(List<Column> columns) {
    return columns.stream()
        .filter(column -> !column.name().equals(Column.SPLIT))
        .sorted(
            Comparator.comparing((Column column) -> !column.name().equals(Column.LABEL))
                .thenComparing(column -> column.kind() == Column.Kind.NUMBER))
        .map(Column::classes)
        .filter(classes -> classes.objection().isEmpty())
        .toList();
  }

  /** Says why none of the columns has classes, if that is so. */
  public static Optional<String> lack(List<Column> columns) {
    if (!usable(columns).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "it needs a column that sorts the items into at least two classes, "
            + columns.stream()
                .filter(column -> !Set.of(Column.PATH, Column.SPLIT).contains(column.name()))
                .flatMap(column -> column.classes().objection().stream())
                .limit(3)
                .reduce((first, next) -> first + ", and " + next)
                .map(reasons -> "but " + reasons)
                .orElse("and this data has no labels")
            + "; sort the files into one folder a class, or add a label table");
  }

  /** Returns the classes of a column, or of the likeliest label if the name is empty. */
  public static Classes named(String name, List<Column> columns) {
    if (name.isEmpty()) {
      return usable(columns).stream()
          .findFirst()
          .orElseThrow(() -> new BadInputException(lack(columns).orElseThrow()));
    }
    Classes classes = Columns.named(name, columns).classes();
    if (classes.objection().isPresent()) {
      throw new BadInputException(classes.objection().orElseThrow());
    }
    return classes;
  }

  /** Says why the column cannot serve as a label, if it cannot. */
  public Optional<String> objection() {
    String subject = "the column \"" + name() + "\" ";
    if (!few) {
      return Optional.of(
          subject
              + switch (column.kind()) {
                case TEXT -> "holds free text, not classes";
                case NUMBER -> "holds measurements, not a few classes";
                default -> "has more than " + MOST + " classes";
              });
    }
    return switch (size()) {
      case 0 -> Optional.of(subject + "is empty for every item");
      case 1 -> Optional.of(subject + "has only one class, \"" + names.get(0) + "\"");
      default -> Optional.empty();
    };
  }

  /** Says how many items have no value, if any have none. */
  public Optional<String> gaps() {
    int missing = column.count() - Arrays.stream(counts).sum();
    return missing == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%,d of the %,d items %s no value for \"%s\", and %s left out",
                missing,
                column.count(),
                missing == 1 ? "has" : "have",
                name(),
                missing == 1 ? "is" : "are"));
  }

  public String name() {
    return column.name();
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public int size() {
    return values.length;
  }

  /** Returns the number that the column holds for a class. */
  public double value(int index) {
    return values[index];
  }

  public int commonest() {
    return IntStream.range(0, size()).reduce(0, (a, b) -> counts[b] > counts[a] ? b : a);
  }

  /** Returns an item's class, or {@link #MISSING}. */
  public int of(int item) {
    return Math.max(MISSING, Arrays.binarySearch(values, column.value(item) + 0.0));
  }

  public int[] of(int[] items) {
    return Arrays.stream(items).map(this::of).toArray();
  }
}
