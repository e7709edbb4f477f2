package dev.latentlens.data.table;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.AmbiguityException;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a table's cells as flags, numbers or words, in the spellings of several languages. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "n.a.",
          "#n/a",
          "#nv",
          "<na>",
          "nan",
          "null",
          "none",
          "-",
          "–",
          "—",
          "?",
          "inf",
          "-inf",
          "infinity",
          "-infinity",
          "#div/0!",
          "#value!");
  private static final Set<String> YES =
      Set.of(
          "true", "yes", "y", "t", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "vero", "waar");
  private static final Set<String> NO =
      Set.of("false", "no", "n", "f", "falsch", "nein", "faux", "non", "falso", "onwaar");
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");
  private static final Pattern PADDED = Pattern.compile("0\\d+|\\d{16,}");

  private final Table table;
  private final String decimal;

  public Cells(Table table, Settings options) {
    this.table = table;
    decimal = options.get(ReadOptions.DECIMAL);
  }

  private static Pattern number(String sign, String grouping) {
    return Pattern.compile(
        "[-+−]?(([1-9]\\d{0,2}(["
            + grouping
            + " '’\u00A0\u202F]\\d{3})+|\\d+)("
            + sign
            + "\\d*)?|"
            + sign
            + "\\d+)([eE][-+]?\\d+)?[ \u00A0]?%?");
  }

  private static boolean isMissing(String cell) {
    return cell.length() < 10 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  public static boolean isNumber(String cell) {
    return WITH_POINT.matcher(cell).matches() || WITH_COMMA.matcher(cell).matches();
  }

  /** Reads a column as whatever it turns out to hold. */
  public Column column(String name, int index, Progress progress) {
    List<String> cells = table.cells(index);
    Set<String> words =
        cells.stream()
            .distinct()
            .filter(cell -> !isMissing(cell))
            .map(cell -> cell.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    if (!words.isEmpty() && areFlags(words)) {
      return Column.flags(
          name,
          cells.stream()
              .mapToDouble(
                  cell ->
                      isMissing(cell)
                          ? Double.NaN
                          : YES.contains(cell.toLowerCase(Locale.ROOT))
                                  || cell.equals("1")
                                  || cell.equals("+1")
                              ? 1
                              : 0)
              .toArray());
    }
    // Codes such as 007 would lose their zeros, and very long ones their last digits.
    Optional<double[]> numbers =
        words.stream().anyMatch(word -> PADDED.matcher(word).matches())
            ? Optional.empty()
            : numbers(index);
    if (numbers.isPresent()) {
      return Columns.ofNumbers(name, numbers.get());
    }
    if (words.stream().filter(Cells::isNumber).count() > words.size() / 2) {
      firstNonNumber(index)
          .ifPresent(
              row ->
                  progress.warn(
                      BadInputException.reason(
                          table.problem(
                              row,
                              "\""
                                  + row.cell(index)
                                  + "\" is not a number, so "
                                  + name
                                  + " is read as text"))));
    }
    return Columns.ofWords(
        name, cells.stream().map(cell -> cell.equals("#N/A") ? "" : cell).toList());
  }

  private static boolean areFlags(Set<String> words) {
    // A lone letter is more likely a class, such as F for female.
    boolean spelled =
        words.stream().allMatch(word -> YES.contains(word) || NO.contains(word))
            && (words.size() > 1 || words.iterator().next().length() > 1);
    return spelled
        || Set.of("1", "+1", "-1", "−1").containsAll(words)
        || Set.of("0", "1").containsAll(words);
  }

  public Optional<Table.Row> firstNonNumber(int index) {
    return table.rows().stream()
        .filter(row -> !isMissing(row.cell(index)) && !isNumber(row.cell(index)))
        .findFirst();
  }

  /** Reads a column if all that it holds are numbers. Missing ones are NaN. */
  public Optional<double[]> numbers(int index) {
    List<String> cells = table.cells(index);
    boolean point =
        cells.stream().allMatch(cell -> WITH_POINT.matcher(cell).matches() || isMissing(cell));
    boolean comma =
        cells.stream().allMatch(cell -> WITH_COMMA.matcher(cell).matches() || isMissing(cell));
    if (!point && !comma) {
      return Optional.empty();
    }
    boolean useComma = (point && comma) ? prefersComma(cells) : comma;
    return Optional.of(
        cells.stream()
            .mapToDouble(cell -> isMissing(cell) ? Double.NaN : value(cell, useComma))
            .toArray());
  }

  /** Settles a column in which every number, like 1,234, can be read both ways. */
  private boolean prefersComma(List<String> cells) {
    Optional<String> example =
        cells.stream()
            .filter(cell -> !isMissing(cell) && (cell.contains(",") || cell.contains(".")))
            .findFirst();
    if (example.isEmpty() || !decimal.equals(ReadOptions.AUTO)) {
      return decimal.equals("comma");
    }
    Optional<String> telling =
        table.rows().stream()
            .flatMap(row -> row.cells().stream())
            .filter(
                cell -> WITH_POINT.matcher(cell).matches() != WITH_COMMA.matcher(cell).matches())
            .findFirst();
    if (telling.isPresent()) {
      return WITH_COMMA.matcher(telling.get()).matches();
    } else if (example.get().contains(".") && table.delimiter() != ';') {
      return false;
    }
    Map<String, String> answers = new LinkedHashMap<>();
    answers.put("point", "it is " + Setting.text(value(example.get(), false)));
    answers.put("comma", "it is " + Setting.text(value(example.get(), true)));
    throw new AmbiguityException(
        table.name()
            + " line "
            + table.rows().get(cells.indexOf(example.get())).line()
            + ": the decimal sign of \""
            + example.get()
            + "\" is not clear.",
        ReadOptions.DECIMAL.name(),
        answers);
  }

  private static double value(String cell, boolean comma) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == (comma ? ',' : '.')) {
        plain.append('.');
      } else if (c == '−' || "0123456789eE+-".indexOf(c) >= 0) {
        plain.append(c == '−' ? '-' : c);
      }
    }
    double value = Double.parseDouble(plain.toString()) / (cell.endsWith("%") ? 100 : 1);
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
