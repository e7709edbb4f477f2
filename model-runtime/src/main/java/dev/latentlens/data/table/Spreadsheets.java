package dev.latentlens.data.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Setting;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes tables that a spreadsheet opens as they are. */
public final class Spreadsheets {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?![-+]?\\d+(\\.\\d+)?$)\\s*[-+=@\t\r].*");

  private Spreadsheets() {}

  public static CSVPrinter printer(OutputStream out, char delimiter) throws IOException {
    return new CSVPrinter(
        new BufferedWriter(new OutputStreamWriter(out, UTF_8)),
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setRecordSeparator('\n').get());
  }

  /** An apostrophe stops a spreadsheet from running a label such as {@code =1+1}. */
  public static String asText(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** Writes a CSV file of strings and doubles. NaN becomes an empty cell. */
  public static void write(Path file, List<List<Object>> rows) throws IOException {
    SafeFiles.write(
        file,
        out -> {
          try (CSVPrinter printer = printer(out, ',')) {
            for (List<Object> row : rows) {
              printer.printRecord(
                  row.stream()
                      .map(
                          cell ->
                              cell instanceof Double number
                                  ? (number.isNaN() ? "" : Setting.text(number))
                                  : asText(cell.toString())));
            }
          }
        });
  }
}
