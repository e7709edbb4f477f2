package dev.latentlens.data.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Codes with the columns of their items, as the commands read and write them. */
public record CodeTable(Matrix codes, List<Column> columns) {
  public static final List<String> EXTENSIONS = List.of("npz", "csv", "tsv");
  private static final String CODES = "codes";
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?![-+]?\\d+(\\.\\d+)?$)\\s*[-+=@\t\r].*");

  /** Reads an {@code .npz} with an array named {@code codes}, or an {@code .npy}. */
  public static CodeTable read(Path file) {
    try {
      if (Files.size(file) == 0) {
        throw new IOException("the file is empty");
      }
      return switch (SafeFiles.extension(file)) {
        case "npz" -> readArchive(file);
        case "npy" -> {
          try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            yield new CodeTable(readCodes(in), List.of());
          }
        }
        default -> throw new IOException("codes must be in an .npz or .npy file");
      };
    } catch (ZipException e) {
      throw new BadInputException(file + ": not an .npz archive, or a truncated one", e);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  private static CodeTable readArchive(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry entry = zip.getEntry(CODES + ".npy");
      if (entry == null) {
        throw new IOException(
            "has no array named \"codes\", only "
                + zip.stream().map(CodeTable::arrayName).toList());
      }
      Matrix codes = readCodes(zip.getInputStream(entry));
      List<Column> columns = new ArrayList<>();
      for (ZipEntry other : zip.stream().toList()) {
        if (other.getName().endsWith(".npy") && !other.getName().equals(entry.getName())) {
          InputStream in = zip.getInputStream(other);
          NpyArray array = NpyArray.readHeader(in);
          if (Arrays.equals(array.shape(), new int[] {codes.rows()})
              && (array.isNumeric() || array.isText())) {
            columns.add(array.readColumn(arrayName(other), in));
          }
        }
      }
      return new CodeTable(codes, columns);
    }
  }

  private static String arrayName(ZipEntry entry) {
    return entry.getName().replaceFirst("\\.npy$", "");
  }

  private static Matrix readCodes(InputStream in) throws IOException {
    NpyArray array = NpyArray.readHeader(in);
    if (!array.isNumeric()) {
      throw new IOException("the codes are not plain numbers (pickled objects are never loaded)");
    }
    float[] values = array.readFloats(in);
    if (values.length == 0) {
      throw new IOException("holds no codes");
    }
    int rows = array.shape().length < 2 ? 1 : array.shape()[0];
    int width = values.length / rows;
    for (int i = 0; i < values.length; i++) {
      if (!Float.isFinite(values[i])) {
        throw new IOException("row " + i / width + " of the codes holds " + values[i]);
      }
    }
    return new Matrix(rows, width, values);
  }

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
