package dev.latentlens.data;

import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Chooses the kind of a column whose file does not say, by the same rules for every format. */
public final class Columns {
  private static final int FEW = 20;
  private static final Pattern CLASS_NAME =
      Pattern.compile("(?i)(.*[_ ])?(labels?|class(es)?|category|targets?|digit|y)([_ ]id)?");

  private static final Pattern SERIAL_NAME =
      Pattern.compile("(?i)|unnamed: 0|__index_level_0__|index|row|(.*[_ ])?id");

  private Columns() {}

  /** Whole numbers are classes if the name says so, or if a few of them repeat. */
  public static Column ofNumbers(String name, double[] values) {
    Set<Double> distinct = new HashSet<>();
    boolean named = isClassName(name);
    for (double value : values) {
      if (!Double.isNaN(value)
          && (value != Math.rint(value)
              || Math.abs(value) > 1e14
              || (distinct.add(value) && distinct.size() > FEW && !named))) {
        return Column.numbers(name, values);
      }
    }
    if (distinct.isEmpty() || (!named && distinct.size() > values.length / 2)) {
      return Column.numbers(name, values);
    }
    double[] levels =
        distinct.stream().mapToDouble(value -> value + 0.0).distinct().sorted().toArray();
    double[] indices =
        Arrays.stream(values)
            .map(value -> Double.isNaN(value) ? value : Arrays.binarySearch(levels, value + 0.0))
            .toArray();
    return new Column(
        name,
        Column.Kind.CATEGORY,
        Arrays.stream(levels).mapToObj(level -> Long.toString((long) level)).toList(),
        values.length,
        i -> indices[i]);
  }

  /** Words are classes if they repeat, and otherwise text such as names. */
  public static Column ofWords(String name, List<String> values) {
    long distinct = values.stream().filter(value -> !value.isEmpty()).distinct().count();
    long known = values.stream().filter(value -> !value.isEmpty()).count();
    boolean classes =
        !name.equals(Column.PATH)
            && (isClassName(name) || (distinct < known && distinct <= Math.max(FEW, known / 2)));
    return Column.ofStrings(name, classes ? Column.Kind.CATEGORY : Column.Kind.TEXT, values);
  }

  /** Finds a column that the user has named, or says what there is. */
  public static Column named(String name, List<Column> columns) {
    List<String> names = columns.stream().map(Column::name).toList();
    return Spelling.find(name, names)
        .map(found -> columns.get(names.indexOf(found)))
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no column \""
                        + name
                        + "\""
                        + (columns.isEmpty()
                            ? "; the data has none"
                            : Spelling.hint(name, names))));
  }

  /** Tells whether a name is that of a column which only numbers the rows. */
  public static boolean isSerialName(String name) {
    return SERIAL_NAME.matcher(name).matches();
  }

  public static boolean isClassName(String name) {
    return CLASS_NAME.matcher(name).matches();
  }

  /** Renames later columns that have the name of an earlier one. */
  public static List<Column> distinctlyNamed(List<Column> columns) {
    Set<String> taken = new HashSet<>();
    List<Column> result = new ArrayList<>();
    for (Column column : columns) {
      String name = column.name();
      for (int n = 2; !taken.add(name); n++) {
        name = column.name() + "_" + n;
      }
      result.add(column.renamed(name));
    }
    return result;
  }
}
