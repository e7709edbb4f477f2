package dev.latentlens.data.codes;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.table.Cells;
import dev.latentlens.data.table.Table;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Codes in a CSV or TSV file: one column a dimension, or one column of lists. */
final class TextCodes {
  private static final Pattern WRAPPING =
      Pattern.compile(
          "^(?:tensor|array)?[\\[({\\s]+|(?:,\\s*\\w+=[^\\])]*)?[\\])}\\s]+(?:,\\s*\\w+=.*)?$");
  private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.float\\d+\\(([^)]*)\\)");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt|somme):?");

  private TextCodes() {}

  static CodeTable read(Table whole, Settings options, Progress progress) throws IOException {
    boolean headed = hasHeader(whole);
    Table table = withoutTotal(whole.from(headed ? 1 : 0), options, progress);
    if (table.rows().isEmpty()) {
      throw new IOException("holds a header but no rows");
    }
    List<String> names =
        headed
            ? table.names(whole.rows().get(0))
            : IntStream.range(0, table.width()).mapToObj(c -> "column_" + (c + 1)).toList();
    Cells cells = new Cells(table, options);
    int lists =
        IntStream.range(0, names.size())
            .filter(c -> isList(table.rows().get(0).cell(c)))
            .boxed()
            .max(Comparator.comparingInt(c -> elements(table.rows().get(0).cell(c)).size()))
            .orElse(-1);
    List<Integer> latent;
    Matrix codes;
    if (lists >= 0) {
      latent = List.of(lists);
      codes = fromLists(table, lists);
    } else {
      // A column with a few bad cells is a damaged dimension, and not a column of text.
      List<Integer> numeric =
          IntStream.range(0, names.size())
              .filter(
                  c ->
                      2 * table.cells(c).stream().limit(100).filter(Cells::isNumber).count()
                          > Math.min(100, table.rows().size()))
              .boxed()
              .toList();
      List<Integer> chosen =
          LatentColumns.choose(
              names,
              numeric,
              c -> cells.numbers(c).map(LatentColumns::isWhole).orElse(true),
              options);
      latent = headed ? chosen : numeric;
      codes =
          LatentColumns.matrix(
              latent.stream()
                  .map(
                      c -> {
                        progress.report("Reading codes", c, names.size());
                        return dimension(table, cells, c, names.get(c));
                      })
                  .toList());
    }
    Set<Integer> used = Set.copyOf(latent);
    return new CodeTable(
        codes,
        IntStream.range(0, names.size())
            .filter(c -> !used.contains(c) && !names.get(c).isEmpty())
            .mapToObj(c -> cells.column(names.get(c), c, progress))
            .toList());
  }

  /** A spreadsheet's last row of sums would pass for one more code. In a vocabulary it is one. */
  private static Table withoutTotal(Table table, Settings options, Progress progress) {
    List<Table.Row> rows = table.rows();
    if (rows.size() < 3 || !TOTAL.matcher(rows.get(rows.size() - 1).cell(0)).matches()) {
      return table;
    }
    Cells cells = new Cells(table, options);
    boolean sums =
        IntStream.range(1, table.width())
            .mapToObj(cells::numbers)
            .flatMap(Optional::stream)
            .filter(values -> !Double.isNaN(values[values.length - 1]))
            .limit(3)
            .allMatch(
                values -> {
                  double last = values[values.length - 1];
                  return Math.abs(Arrays.stream(values).sum() - 2 * last)
                      <= 0.01 * Math.max(1, Math.abs(last));
                });
    if (!sums) {
      return table;
    }
    progress.warn(
        BadInputException.reason(
            table.problem(rows.get(rows.size() - 1), "left out this row of totals")));
    return new Table(table.name(), table.delimiter(), rows.subList(0, rows.size() - 1));
  }

  /** A header has words where the next row has numbers, or is pandas' 0, 1, 2 and so on. */
  private static boolean hasHeader(Table table) {
    Table.Row first = table.rows().get(0);
    Table.Row second = table.rows().get(Math.min(1, table.rows().size() - 1));
    List<String> numbers = first.cells().stream().filter(Cells::isNumber).toList();
    boolean counting =
        numbers.size() > 1
            && IntStream.range(0, numbers.size())
                .allMatch(i -> numbers.get(i).equals(Integer.toString(i)));
    List<Integer> places =
        IntStream.range(0, second.cells().size())
            .filter(c -> isData(second.cell(c)))
            .boxed()
            .toList();
    return counting
        || places.isEmpty()
        || 2 * places.stream().filter(c -> isData(first.cell(c))).count() < places.size();
  }

  private static boolean isData(String cell) {
    return Cells.isNumber(cell) || isList(cell);
  }

  private static boolean isList(String cell) {
    List<String> elements = elements(cell);
    return !Cells.isNumber(cell)
        && elements.size() > 1
        && elements.stream()
            .allMatch(element -> element.equals("...") || PLAIN.matcher(element).matches());
  }

  private static List<String> elements(String cell) {
    return SEPARATOR
        .splitAsStream(WRAPPING.matcher(NUMPY_SCALAR.matcher(cell).replaceAll("$1")).replaceAll(""))
        .toList();
  }

  private static double[] dimension(Table table, Cells cells, int column, String name) {
    double[] values =
        cells
            .numbers(column)
            .orElseThrow(
                () ->
                    cells
                        .firstNonNumber(column)
                        .map(
                            row ->
                                table.problem(
                                    row,
                                    name
                                        + " is \""
                                        + row.cell(column)
                                        + "\", which is not a number"))
                        .orElse(
                            new BadInputException(
                                table.name()
                                    + ": "
                                    + name
                                    + " mixes decimal points and decimal commas")));
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw table.problem(
            table.rows().get(row),
            name
                + (table.rows().get(row).cell(column).isEmpty()
                    ? " is empty"
                    : " is " + table.rows().get(row).cell(column))
                + "; remove the row, or name the column with --factors");
      }
    }
    return values;
  }

  private static Matrix fromLists(Table table, int column) {
    int width = elements(table.rows().get(0).cell(column)).size();
    float[] values = new float[Math.multiplyExact(table.rows().size(), width)];
    int at = 0;
    for (Table.Row row : table.rows()) {
      List<String> elements = elements(row.cell(column));
      if (elements.contains("...")) {
        throw table.problem(
            row, "the list was shortened with \"...\" when it was printed; save it whole");
      } else if (elements.size() != width) {
        throw table.problem(
            row,
            "the list has "
                + (row.cell(column).isEmpty() ? 0 : elements.size())
                + " numbers, but the first has "
                + width);
      }
      for (String element : elements) {
        if (!PLAIN.matcher(element).matches()) {
          throw table.problem(row, "\"" + element + "\" in the list is not a number");
        }
        values[at++] = Float.parseFloat(element);
      }
    }
    return new Matrix(table.rows().size(), width, values);
  }
}
