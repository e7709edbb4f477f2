package dev.latentlens.data.table;

import dev.latentlens.data.ReadOptions;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Streams;
import dev.latentlens.files.TextFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The cells of a text table, trimmed, without empty rows and without any title above it. Whether
 * the first row is a header is for the caller to say.
 *
 * @param name the file, for messages
 */
public record Table(String name, char delimiter, List<Row> rows) {
  private static final long MAX_BYTES = 1L << 30;
  private static final String DELIMITERS = "\t;|,";
  private static final int SNIFFED_ROWS = 200;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=(.)\"?[^\\r\\n]*");

  /** One row. Cells past its end are empty. */
  public record Row(int line, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  public static boolean isTable(Path file) {
    return Set.of("csv", "tsv", "tab", "txt").contains(SafeFiles.extension(file));
  }

  public static Table read(Path file, Settings options, Progress progress) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new IOException("a text table is limited to 1 GB; save it as .npz or Parquet");
      } else if (Streams.start(file, 4).matches("PK\3\4|\u00D0\u00CF\21\u00E0")) {
        throw new IOException("this is a spreadsheet's own file; save it as CSV");
      }
      String text =
          TextFiles.read(
              file,
              options.get(ReadOptions.ENCODING),
              () ->
                  progress.warn(
                      file.getFileName()
                          + " is not Unicode, and was read as Windows-1252; if its text looks wrong, set the data option encoding"));
      return parse(file.toString(), text, SafeFiles.extension(file), progress);
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(file + ": " + BadInputException.reason(e), e);
    }
  }

  static Table parse(String name, String content, String extension, Progress progress)
      throws IOException {
    Matcher hint = EXCEL_HINT.matcher(content);
    boolean hinted = hint.lookingAt();
    String text = hinted ? content.substring(hint.end()) : content;
    if (text.indexOf('\0') >= 0) {
      throw new IOException("not a text file");
    }
    char delimiter = hinted ? hint.group(1).charAt(0) : sniff(text, extension);
    List<Row> rows;
    try {
      rows = split(text, delimiter, true, Integer.MAX_VALUE, progress);
    } catch (UncheckedIOException unbalanced) {
      if (delimiter != '\t') {
        throw new IOException(
            "a quotation mark is never closed: " + BadInputException.reason(unbalanced),
            unbalanced);
      }
      rows =
          split(text, delimiter, false, Integer.MAX_VALUE, progress); // Plain TSV has no quoting.
    }
    if (rows.isEmpty()) {
      throw new IOException("the file is empty");
    }
    return new Table(name, delimiter, withoutTitle(withoutMargin(rows)));
  }

  /** Takes the delimiter that gives the most rows the same number of cells. */
  private static char sniff(String text, String extension) {
    char best = extension.equals("csv") ? ',' : '\t';
    double bestShare = 0.4;
    for (int i = 0; i <= DELIMITERS.length(); i++) {
      char candidate = i < DELIMITERS.length() ? DELIMITERS.charAt(i) : ' ';
      if (candidate == ' '
          && (bestShare > 0.4
              || !(extension.equals("txt")
                  || text.lines().limit(5).allMatch(line -> line.matches("[-+.\\deE\\s]*"))))) {
        break;
      }
      List<Row> rows;
      try {
        rows = split(text, candidate, true, SNIFFED_ROWS, Progress.NONE);
      } catch (UncheckedIOException unbalanced) {
        rows = split(text, candidate, false, SNIFFED_ROWS, Progress.NONE);
      }
      Map<Integer, Long> widths =
          rows.stream()
              .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
      long divided = rows.stream().filter(row -> row.cells().size() > 1).count();
      long commonest =
          widths.entrySet().stream()
              .filter(width -> width.getKey() > 1)
              .mapToLong(Map.Entry::getValue)
              .max()
              .orElse(0);
      // Rows that lack their last cells count too, but less.
      double share = (commonest + 0.8 * (divided - commonest)) / Math.max(1, rows.size());
      if (share > bestShare) {
        best = candidate;
        bestShare = share;
      }
    }
    return best;
  }

  private static List<Row> split(
      String text, char delimiter, boolean quotes, int limit, Progress progress) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setQuote(quotes ? Character.valueOf('"') : null)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
            .setTrailingData(true)
            .get();
    List<Row> rows = new ArrayList<>();
    Map<String, String> shared = new HashMap<>(); // CelebA's table is eight million times 1 or -1.
    try (CSVParser parser = CSVParser.parse(text, format)) {
      int line = 1;
      for (Iterator<CSVRecord> records = parser.iterator();
          rows.size() < limit && records.hasNext(); ) {
        CSVRecord record = records.next();
        progress.report("Reading a table", record.getCharacterPosition(), text.length());
        List<String> cells = new ArrayList<>(record.size());
        for (String raw : record) {
          String cell = clean(raw);
          if (delimiter != ' ' || !cell.isEmpty()) {
            cells.add(cell.length() <= 3 ? shared.computeIfAbsent(cell, same -> same) : cell);
          }
        }
        Row row = new Row(line, cells);
        if (row.filled() > 0) {
          rows.add(row);
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }

  /** Trims every kind of space, and the apostrophe that keeps a formula from being run. */
  private static String clean(String raw) {
    int start = 0;
    int end = raw.length();
    while (start < end && isBlank(raw.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(raw.charAt(end - 1))) {
      end--;
    }
    if (end - start > 1
        && raw.charAt(start) == '\''
        && "=+-@".indexOf(raw.charAt(start + 1)) >= 0) {
      start++;
    }
    return Normalizer.normalize(raw.substring(start, end), Normalizer.Form.NFC);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == '\uFEFF'
        || c == '\u200B'
        || c == 0x1A;
  }

  /** Drops the empty columns that a spreadsheet leaves on either side. */
  private static List<Row> withoutMargin(List<Row> rows) {
    int left = Integer.MAX_VALUE;
    int right = 0;
    for (Row row : rows) {
      for (int c = 0; c < row.cells().size(); c++) {
        if (!row.cell(c).isEmpty()) {
          left = Math.min(left, c);
          right = Math.max(right, c + 1);
        }
      }
    }
    int from = left;
    int to = right;
    return rows.stream()
        .map(
            row -> new Row(row.line(), row.cells().subList(from, Math.min(to, row.cells().size()))))
        .toList();
  }

  /** A title or comment fills at most half of the cells that the fullest rows fill. */
  private static List<Row> withoutTitle(List<Row> rows) {
    long full = rows.stream().limit(SNIFFED_ROWS).mapToLong(Row::filled).max().orElse(1);
    int first = 0;
    while (first < rows.size() - 1) {
      Row row = rows.get(first);
      boolean unnamedIndex = row.cell(0).isEmpty() && row.filled() == full - 1;
      boolean comment = row.cell(0).matches("(#|//)\\s.*") && row.filled() < full;
      if (!comment && (unnamedIndex || row.filled() > full / 2 || full == 1)) {
        break;
      }
      first++;
    }
    return rows.subList(first, rows.size());
  }

  public int width() {
    return rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
  }

  /** Returns the rows from {@code first} on. */
  public Table from(int first) {
    return new Table(name, delimiter, rows.subList(first, rows.size()));
  }

  public List<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /** Names this table's columns from a header, and refuses rows that do not fit under it. */
  public List<String> names(Row header) {
    List<String> names = new ArrayList<>(header.cells());
    // CelebA's lists and R's tables give the first column no name.
    if (delimiter != ','
        && !rows.isEmpty()
        && rows.stream().allMatch(row -> row.cells().size() == header.cells().size() + 1)) {
      names.add(0, "");
    }
    while (names.size() > 1
        && names.get(names.size() - 1).isEmpty()
        && cells(names.size() - 1).stream().filter(String::isEmpty).count() > rows.size() / 2) {
      names.remove(names.size() - 1);
    }
    for (Row row : rows) {
      if (row.cells().stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw problem(
            row,
            "has more cells than the header's "
                + names.size()
                + "; put text that holds a \""
                + delimiter
                + "\" in quotes");
      }
    }
    return names;
  }

  public BadInputException problem(Row row, String what) {
    return new BadInputException(name + " line " + row.line() + ": " + what);
  }
}
