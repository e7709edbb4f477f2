package dev.latentlens.selection;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Codes;
import dev.latentlens.run.Notes;
import dev.latentlens.setting.Domain;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses items by a column, a dimension or their names. The results have a bit for each item. */
public record Filters(Codes codes, int count, List<Column> columns, Notes notes) {
  private static final Pattern RANGE = Pattern.compile("(.*?)\\.\\.(.*)");
  private static final Domain<Double> NUMBERS =
      new Domain.Decimals(-Double.MAX_VALUE, Double.MAX_VALUE);

  /** Returns filters for items that have no codes. */
  public static Filters byColumns(int count, List<Column> columns) {
    return new Filters(
        new Codes(new int[0], new Matrix(0, 0, new float[0]), new float[0]),
        count,
        columns,
        Notes.NONE);
  }

  /**
   * Reads NAME=VALUE or NAME=LOW..HIGH, where the name is a column's or a dimension's and either
   * end may be left out. Anything with no such name in front is looked for in the items' names.
   */
  public BitSet parse(String text) {
    return isCondition(text) ? condition(text) : search(text);
  }

  private boolean isCondition(String text) {
    return text.contains("=") && names().contains(text.split("=", 2)[0].strip());
  }

  private List<String> names() {
    return Stream.of(
            columns.stream().map(Column::name),
            notes.dimensionNames().values().stream(),
            IntStream.range(0, codes.values().width()).mapToObj(d -> "z" + d))
        .flatMap(names -> names)
        .toList();
  }

  public BitSet condition(String text) {
    String[] parts = text.split("=", 2);
    String name = parts[0].strip();
    if (!isCondition(text)) {
      throw new BadInputException(
          parts.length < 2
              ? "a condition is NAME=VALUE or NAME=LOW..HIGH, not \"" + text + "\""
              : "there is no column or dimension \""
                  + name
                  + "\""
                  + Spelling.hint(name, names().stream().limit(columns.size() + 12L).toList()));
    }
    String value = parts[1].strip();
    Optional<Column> column =
        columns.stream().filter(found -> found.name().equals(name)).findFirst();
    if (column.isPresent() && (value.isEmpty() || column.get().kind() != Column.Kind.NUMBER)) {
      return level(column.get(), value);
    }
    Matcher range = RANGE.matcher(value);
    double low = end(name, range.matches() ? range.group(1) : value, Double.NEGATIVE_INFINITY);
    double high = end(name, range.matches() ? range.group(2) : value, Double.POSITIVE_INFINITY);
    return column.isPresent()
        ? between(column.get(), low, high)
        : between(dimension(name), low, high);
  }

  private int dimension(String name) {
    return IntStream.range(0, codes.values().width())
        .filter(d -> name.equals("z" + d) || name.equals(notes.nameOf(d)))
        .findFirst()
        .orElseThrow(() -> new BadInputException("this model has no dimension \"" + name + "\""));
  }

  private static double end(String name, String text, double open) {
    return text.isBlank()
        ? open
        : NUMBERS
            .parse(text.strip().replace('−', '-'))
            .orElseThrow(
                () ->
                    new BadInputException(
                        name + " takes a number or a range such as -1..2.5, not \"" + text + "\""));
  }

  private BitSet level(Column column, String value) {
    List<String> levels = column.levels();
    int level =
        levels.contains(value)
            ? levels.indexOf(value)
            : IntStream.range(0, levels.size())
                .filter(i -> levels.get(i).equalsIgnoreCase(value))
                .findFirst()
                .orElse(-1);
    Matcher range = RANGE.matcher(value);
    if (level < 0
        && range.matches()
        && levels.stream().allMatch(name -> NUMBERS.parse(name).isPresent())) {
      // Whole numbers that repeat are read as classes, but still have an order.
      double low = end(column.name(), range.group(1), Double.NEGATIVE_INFINITY);
      double high = end(column.name(), range.group(2), Double.POSITIVE_INFINITY);
      BitSet inside =
          matching(levels.size(), i -> isBetween(Float.parseFloat(levels.get(i)), low, high));
      return matching(
          count, item -> !Double.isNaN(column.value(item)) && inside.get((int) column.value(item)));
    } else if (level < 0 && !value.isEmpty()) {
      throw new BadInputException(
          column.name()
              + " has no value \""
              + value
              + "\""
              + Spelling.hint(value, levels.stream().limit(40).toList()));
    }
    double wanted = level < 0 ? Double.NaN : level;
    return between(column, wanted, wanted);
  }

  /**
   * Takes both ends in, at the precision that plots have. Ends of NaN choose the missing values.
   */
  public BitSet between(Column column, double low, double high) {
    return matching(count, item -> isBetween((float) column.value(item), low, high));
  }

  public BitSet between(int dimension, double low, double high) {
    return between(codes.values().column(dimension), low, high);
  }

  /** Chooses by a value for each row of the codes. */
  public BitSet between(float[] values, double low, double high) {
    return codes.itemsOf(matching(values.length, row -> isBetween(values[row], low, high)));
  }

  private static boolean isBetween(float value, double low, double high) {
    return Double.isNaN(low) ? Float.isNaN(value) : value >= (float) low && value <= (float) high;
  }

  /** Finds the items whose file name, other text or class contains some text, or of that number. */
  public BitSet search(String text) {
    String wanted = folded(text.strip());
    BitSet found = new BitSet();
    Matcher number = Pattern.compile("item (\\d{1,9})").matcher(wanted);
    if (number.matches() && Integer.parseInt(number.group(1)) < count) {
      found.set(Integer.parseInt(number.group(1)));
    }
    for (Column column : columns) {
      if (column.kind() == Column.Kind.TEXT || column.kind() == Column.Kind.CATEGORY) {
        BitSet levels =
            matching(
                column.levels().size(),
                level -> folded(column.levels().get(level)).contains(wanted));
        found.or(
            matching(
                levels.isEmpty() ? 0 : count,
                item -> !Double.isNaN(column.value(item)) && levels.get((int) column.value(item))));
      }
    }
    return found;
  }

  /** macOS stores an accent apart from its letter, while keyboards send the two as one. */
  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  private static BitSet matching(int count, IntPredicate test) {
    BitSet found = new BitSet(count);
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        found.set(i);
      }
    }
    return found;
  }
}
