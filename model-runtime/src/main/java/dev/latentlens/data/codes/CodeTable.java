package dev.latentlens.data.codes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.files.SafeFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Codes with the columns of their items, as the commands read and write them. */
public record CodeTable(Matrix codes, List<Column> columns) {
  public static final List<String> EXTENSIONS = List.of("npz", "csv", "tsv");
  static final String CODES = "codes";
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?![-+]?\\d+(\\.\\d+)?$)\\s*[-+=@\t\r].*");

  /**
   * Writes the format that the file's ending names.
   *
   * @param prefix what the numbered code columns of a CSV or TSV file are called
   */
  public void write(Path file, String prefix) throws IOException {
    SafeFiles.write(
        file,
        out -> {
          switch (SafeFiles.extension(file)) {
            case "csv" -> writeText(out, ',', prefix);
            case "tsv" -> writeText(out, '\t', prefix);
            default -> writeArchive(out);
          }
        });
  }

  private void writeArchive(OutputStream out) throws IOException {
    try (NpzWriter archive = new NpzWriter(out)) {
      archive.beginFloats(CODES, codes.rows(), codes.width());
      archive.append(codes.values());
      for (Column column : columns) {
        archive.column(column);
      }
    }
  }

  private void writeText(OutputStream out, char delimiter, String prefix) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setRecordSeparator('\n').get();
    try (CSVPrinter printer =
        new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), format)) {
      for (int d = 0; d < codes.width(); d++) {
        printer.print(prefix + d);
      }
      printer.printRecord(columns.stream().map(column -> asText(column.name())).toList());
      for (int row = 0; row < codes.rows(); row++) {
        for (float value : codes.row(row)) {
          printer.print(value);
        }
        for (Column column : columns) {
          printer.print(
              column.kind() == Column.Kind.NUMBER ? column.text(row) : asText(column.text(row)));
        }
        printer.println();
      }
    }
  }

  /** An apostrophe stops a spreadsheet from running a label such as {@code =1+1}. */
  private static String asText(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }
}
