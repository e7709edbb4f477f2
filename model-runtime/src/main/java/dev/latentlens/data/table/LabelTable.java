package dev.latentlens.data.table;

import dev.latentlens.data.Column;
import dev.latentlens.data.SplitNames;
import dev.latentlens.task.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table whose rows have been matched to files. */
final class LabelTable {
  private static final int EXAMPLES = 3;
  private static final Pattern ASVSPOOF =
      Pattern.compile("(?i).*ASVspoof.*\\.cm\\.(train|dev|eval)\\.[^/\\\\]*");

  /** The rows that name a file, one for each such file. */
  final Table rows;

  final List<String> names;
  final int key;

  /** For each item, its row or −1. */
  final int[] rowOfItem;

  /** The part of the data that the file's name says it is about, or an empty string. */
  final String split;

  private LabelTable(Table rows, List<String> names, int key, int[] rowOfItem, String split) {
    this.rows = rows;
    this.names = names;
    this.key = key;
    this.rowOfItem = rowOfItem;
    this.split = split;
  }

  static boolean isProtocol(Path file) {
    return ASVSPOOF.matcher(String.valueOf(file.getFileName())).matches();
  }

  /** Matches the rows, and warns of those that match nothing. Returns nothing if none does. */
  static Optional<LabelTable> match(
      Path file, Table table, FileNames files, int count, Progress progress) {
    int key = files.keyAmong(IntStream.range(0, table.width()).mapToObj(table::cells).toList());
    if (key == FileNames.NONE) {
      return Optional.empty();
    }
    int header = headerRow(table, key, files);
    Table body = table.from(header + 1);
    Matcher protocol = ASVSPOOF.matcher(String.valueOf(file.getFileName()));
    boolean speech = protocol.matches();
    List<String> names =
        speech
            ? List.of("speaker", "file", "", "attack", Column.LABEL)
            : header >= 0
                ? body.names(table.rows().get(header))
                : madeUpNames(file, body.width(), key);
    int[] rowOfItem = new int[count];
    Arrays.fill(rowOfItem, -1);
    List<Table.Row> matched = new ArrayList<>();
    List<String> strays = new ArrayList<>();
    for (Table.Row row : speech ? table.rows() : body.rows()) {
      int item = files.find(row.cell(key));
      if (item < 0) {
        strays.add(
            "line "
                + row.line()
                + " \""
                + row.cell(key)
                + "\""
                + (item == FileNames.SEVERAL
                    ? " (several files have this name; add the folder)"
                    : ""));
      } else if (rowOfItem[item] < 0) {
        rowOfItem[item] = matched.size();
        matched.add(row);
      } else if (!matched.get(rowOfItem[item]).cells().equals(row.cells())) {
        throw table.problem(
            row,
            "\""
                + row.cell(key)
                + "\" already has other values on line "
                + matched.get(rowOfItem[item]).line());
      }
    }
    if (!strays.isEmpty()) {
      progress.warn(
          file.getFileName()
              + ": "
              + strays.size()
              + (strays.size() == 1 ? " row matches" : " rows match")
              + " no file: "
              + String.join(", ", strays.subList(0, Math.min(EXAMPLES, strays.size())))
              + (strays.size() > EXAMPLES ? ", …" : ""));
    }
    String split =
        speech
            ? SplitNames.standard(protocol.group(1).replace("eval", SplitNames.TEST))
            : SplitNames.within(String.valueOf(file.getFileName()));
    return Optional.of(
        new LabelTable(
            new Table(table.name(), table.delimiter(), matched), names, key, rowOfItem, split));
  }

  /** Returns the header's row, or −1 if the table starts with data. */
  private static int headerRow(Table table, int key, FileNames files) {
    List<Table.Row> rows = table.rows();
    int first =
        IntStream.range(0, rows.size())
            .filter(r -> files.find(rows.get(r).cell(key)) != FileNames.NONE)
            .findFirst()
            .orElseThrow();
    if (!FileNames.hasEnding(rows.get(first).cell(key))) {
      return first == 0 || Cells.isNumber(rows.get(0).cell(key)) ? -1 : 0;
    }
    // Rows above the first match that also name files are data whose files are missing.
    for (int r = first - 1; r >= 0; r--) {
      if (!FileNames.hasEnding(rows.get(r).cell(key))
          && (r == 0
              || (rows.get(r).filled() >= rows.get(0).filled()
                  && rows.get(r).cells().stream().noneMatch(Cells::isNumber)))) {
        return r;
      }
    }
    return -1;
  }

  private static List<String> madeUpNames(Path file, int width, int key) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String only =
        name.contains("partition")
            ? Column.SPLIT
            : name.contains("identity") ? "identity" : Column.LABEL;
    return IntStream.range(0, width)
        .mapToObj(c -> c == key ? "file" : width == 2 ? only : "column_" + (c + 1))
        .toList();
  }
}
