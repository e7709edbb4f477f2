package dev.latentlens.data.codes;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.table.Spreadsheets;
import dev.latentlens.files.SafeFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/**
 * Codes with the columns of their items, as the commands read and write them.
 *
 * @param arrays what else an archive of them holds, by name
 */
public record CodeTable(Matrix codes, List<Column> columns, Map<String, Matrix> arrays) {
  public CodeTable(Matrix codes, List<Column> columns) {
    this(codes, columns, Map.of());
  }

  public static final List<String> EXTENSIONS = List.of("npz", "csv", "tsv");
  static final String CODES = "codes";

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
      archive.compress(false); // Codes hardly shrink, and inflating them would slow every opening.
      archive.beginFloats(CODES, codes.rows(), codes.width());
      archive.append(codes.values());
      for (Map.Entry<String, Matrix> array : arrays.entrySet()) {
        archive.beginFloats(array.getKey(), array.getValue().rows(), array.getValue().width());
        archive.append(array.getValue().values());
      }
      archive.compress(true);
      for (Column column : columns) {
        archive.column(column);
      }
    }
  }

  private void writeText(OutputStream out, char delimiter, String prefix) throws IOException {
    try (CSVPrinter printer = Spreadsheets.printer(out, delimiter)) {
      for (int d = 0; d < codes.width(); d++) {
        printer.print(prefix + d);
      }
      printer.printRecord(
          columns.stream().map(column -> Spreadsheets.asText(column.name())).toList());
      for (int row = 0; row < codes.rows(); row++) {
        for (float value : codes.row(row)) {
          printer.print(value);
        }
        for (Column column : columns) {
          printer.print(cell(column, row));
        }
        printer.println();
      }
    }
  }

  /** Writes vectors.tsv, and metadata.tsv if there are columns, for TensorBoard's Projector. */
  public void writeProjector(Path folder) throws IOException {
    SafeFiles.createFolder(
        folder,
        made -> {
          writeLines(
              made.resolve("vectors.tsv"),
              IntStream.range(0, codes.rows())
                  .mapToObj(codes::row)
                  .map(
                      code ->
                          IntStream.range(0, code.length).mapToObj(d -> Float.toString(code[d]))));
          if (!columns.isEmpty()) {
            // The Projector takes a header only above several columns, and passes over blank lines.
            Stream<Stream<String>> header =
                columns.size() > 1
                    ? Stream.of(columns.stream().map(column -> Spreadsheets.asText(column.name())))
                    : Stream.empty();
            writeLines(
                made.resolve("metadata.tsv"),
                Stream.concat(
                    header,
                    IntStream.range(0, codes.rows())
                        .mapToObj(
                            row ->
                                columns.stream()
                                    .map(
                                        column ->
                                            Double.isNaN(column.value(row))
                                                ? "NaN"
                                                : cell(column, row)))));
          }
        });
  }

  /** The Projector knows no quoting, so tabs and line breaks in a cell become spaces. */
  private static void writeLines(Path file, Stream<Stream<String>> lines) throws IOException {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (Iterator<Stream<String>> rows = lines.iterator(); rows.hasNext(); ) {
        out.write(
            rows.next()
                .map(cell -> cell.replace('\t', ' ').replace('\n', ' ').replace('\r', ' '))
                .collect(Collectors.joining("\t", "", "\n")));
      }
    }
  }

  private static String cell(Column column, int row) {
    return column.kind() == Column.Kind.NUMBER
        ? column.text(row)
        : Spreadsheets.asText(column.text(row));
  }
}
