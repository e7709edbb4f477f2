package dev.latentlens.data.table;

import dev.latentlens.data.Column;
import dev.latentlens.data.SplitNames;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds label tables, and joins them to a folder's files by name. */
public final class Labels {
  private static final Pattern LIKELY =
      Pattern.compile("(?i).*(label|attr|metadata|annotation|partition|identity_).*");
  private static final Pattern SPLIT_COLUMN =
      Pattern.compile(
          "(?i)(data ?set|data_?set|data[_ ]?split|split|partition|set|subset|usage|phase|fold)");

  /** How sure it is that a table is about the files, which decides how loudly it may fail. */
  public enum Trust {
    NAMED,
    INSIDE,
    BESIDE
  }

  private Labels() {}

  /** Tells whether a file's name says that it holds labels. */
  public static boolean isLikely(Path file) {
    return Table.isTable(file)
        && (LIKELY.matcher(String.valueOf(file.getFileName())).matches()
            || LabelTable.isProtocol(file));
  }

  /** Tells whether a file among the pictures is worth trying. Most text files are not tables. */
  public static boolean isPossible(Path file) {
    return isLikely(file) || (Table.isTable(file) && !SafeFiles.extension(file).equals("txt"));
  }

  /** Returns the tables' columns, for the files in their own order. */
  public static List<Column> join(
      List<Path> tables, Trust trust, List<String> paths, Settings options, Progress progress) {
    if (tables.isEmpty()) {
      return List.of();
    }
    FileNames files = new FileNames(paths);
    List<LabelTable> matched = new ArrayList<>();
    for (Path file : tables) {
      try {
        Table table = Table.read(file, options, progress);
        Optional<LabelTable> labels = LabelTable.match(file, table, files, paths.size(), progress);
        labels.ifPresent(matched::add);
        String unmatched =
            ": no column names the files, such as \""
                + paths.get(0)
                + "\". Rows are joined by file name, never by order";
        if (labels.isEmpty() && trust == Trust.NAMED) {
          throw new BadInputException(file + unmatched);
        } else if (labels.isEmpty() && trust == Trust.INSIDE) {
          progress.warn("ignored " + file.getFileName() + unmatched);
        }
      } catch (BadInputException e) {
        if (trust == Trust.NAMED || (trust == Trust.INSIDE && isLikely(file))) {
          throw e;
        }
        progress.warn("ignored " + e.getMessage());
      }
    }
    List<String> unlabelled =
        IntStream.range(0, paths.size())
            .filter(item -> matched.stream().allMatch(table -> table.rowOfItem[item] < 0))
            .mapToObj(paths::get)
            .toList();
    if (!matched.isEmpty() && !unlabelled.isEmpty()) {
      progress.warn(
          unlabelled.size()
              + " of "
              + paths.size()
              + " files have no row in the labels, such as "
              + unlabelled.get(0));
    }
    return columns(matched, paths.size(), options, progress);
  }

  /** Tables with the same header, such as train.csv and test.csv, are read as one. */
  private static List<Column> columns(
      List<LabelTable> tables, int count, Settings options, Progress progress) {
    List<Column> columns = new ArrayList<>();
    for (List<LabelTable> group :
        tables.stream()
            .collect(
                Collectors.groupingBy(
                    table -> table.names, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      LabelTable first = group.get(0);
      List<Table.Row> rows =
          new ArrayList<>(Collections.nCopies(count, new Table.Row(0, List.of())));
      List<String> splits = new ArrayList<>(Collections.nCopies(count, ""));
      for (LabelTable table : group) {
        for (int item = 0; item < count; item++) {
          if (table.rowOfItem[item] >= 0) {
            Table.Row row = table.rows.rows().get(table.rowOfItem[item]);
            if (rows.get(item).line() > 0 && !rows.get(item).cells().equals(row.cells())) {
              throw table.rows.problem(
                  row,
                  "another table with the same header gives other values; choose one with --labels");
            }
            rows.set(item, row);
            splits.set(item, table.split);
          }
        }
      }
      Table joined = new Table(first.rows.name(), first.rows.delimiter(), rows);
      Cells cells = new Cells(joined, options);
      for (int c = 0; c < first.names.size(); c++) {
        String name = first.names.get(c);
        progress.report("Reading labels", c, first.names.size());
        if (c != first.key && !name.isEmpty()) {
          int index = c;
          columns.add(
              asSplit(name, joined.cells(c))
                  .orElseGet(() -> named(cells.column(name, index, progress), first.names)));
        }
      }
      if (group.stream().map(table -> table.split).distinct().count() > 1
          && columns.stream().noneMatch(column -> column.name().equals(Column.SPLIT))) {
        columns.add(Column.ofStrings(Column.SPLIT, Column.Kind.CATEGORY, splits));
      }
    }
    return columns;
  }

  /** CelebA and Waterbirds number their parts 0, 1 and 2. */
  private static Optional<Column> asSplit(String name, List<String> cells) {
    boolean numbered = name.equalsIgnoreCase(Column.SPLIT) || name.equalsIgnoreCase("partition");
    List<String> parts =
        cells.stream()
            .map(
                cell ->
                    numbered && cell.matches("[012]")
                        ? SplitNames.ALL.get(Integer.parseInt(cell))
                        : SplitNames.standard(cell))
            .toList();
    boolean known =
        IntStream.range(0, cells.size())
            .allMatch(i -> cells.get(i).isEmpty() || !parts.get(i).isEmpty());
    return known
            && (SPLIT_COLUMN.matcher(name).matches() || parts.contains(SplitNames.TRAIN))
            && parts.stream().anyMatch(part -> !part.isEmpty())
        ? Optional.of(Column.ofStrings(Column.SPLIT, Column.Kind.CATEGORY, parts))
        : Optional.empty();
  }

  /** Gives Waterbirds' two numbered columns their published names. */
  private static Column named(Column column, List<String> header) {
    if (column.kind() != Column.Kind.FLAG
        || !header.containsAll(List.of("img_filename", "y", "place"))) {
      return column;
    }
    return switch (column.name()) {
      case "y" ->
          Column.numbered("y", List.of("landbird", "waterbird"), column.count(), column::value);
      case "place" ->
          Column.numbered("place", List.of("land", "water"), column.count(), column::value);
      default -> column;
    };
  }
}
