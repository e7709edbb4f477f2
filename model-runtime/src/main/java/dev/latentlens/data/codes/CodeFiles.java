package dev.latentlens.data.codes;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.data.format.PriorsArchive;
import dev.latentlens.data.table.Labels;
import dev.latentlens.data.table.Table;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads embeddings from arrays, tables, TensorBoard's pair of files and Parquet. */
public final class CodeFiles {
  private static final Set<String> USUAL_NAMES =
      Set.of("codes", "embeddings", "embedding", "states", "features", "vectors", "z", "x");

  private static final Pattern CODE_NAME = Pattern.compile("(?i)embed|codes|latent|vector");

  private CodeFiles() {}

  /** Tells whether a path is embeddings, as opposed to pictures or their labels. */
  public static boolean holdsCodes(Path path) {
    try {
      if (Files.isRegularFile(path) && ArrayFile.isArrayFile(path)) {
        try (ArrayFile file = ArrayFile.open(path)) {
          return file.named(CodeTable.CODES).isPresent()
              || (!PriorsArchive.isOne(file)
                  && file.arrays().stream().allMatch(array -> array.shape().length < 3)
                  && file.arrays().stream().anyMatch(array -> array.shape().length == 2));
        }
      }
      return ProjectorFiles.vectorsOf(path).isPresent()
          || (Files.isRegularFile(path)
              && (isParquet(path)
                  || (Table.isTable(path)
                      && (!Labels.isLikely(path)
                          || CODE_NAME.matcher(String.valueOf(path.getFileName())).find()))));
    } catch (IOException unreadable) {
      return false; // Whoever then opens it as data says why.
    }
  }

  private static boolean isParquet(Path file) {
    return Set.of("parquet", "pq").contains(SafeFiles.extension(file));
  }

  public static CodeTable read(Path path) {
    return read(new DataSpec(path.toString()), Progress.NONE);
  }

  public static CodeTable read(DataSpec spec, Progress progress) {
    Settings options = ReadOptions.of(spec.options());
    Path path = Path.of(spec.source());
    try {
      Path file = ProjectorFiles.vectorsOf(path).orElse(path);
      if (Files.isDirectory(file)) {
        throw new IOException("this folder is not a run, and holds no vectors.tsv or tensors.tsv");
      } else if (Files.size(file) == 0) {
        throw new IOException("the file is empty");
      }
      CodeTable table;
      if (ArrayFile.isArrayFile(file)) {
        table = fromArrays(file, options);
      } else if (isParquet(file)) {
        table = ParquetCodes.read(file, options, progress);
      } else if (Table.isTable(file)) {
        table = TextCodes.read(Table.read(file, options, progress), options, progress);
      } else {
        throw new IOException("codes must be in a NumPy, HDF5, MATLAB, CSV, TSV or Parquet file");
      }
      List<Column> columns = new ArrayList<>(table.columns());
      columns.addAll(ProjectorFiles.metadata(file, table, options, progress));
      return new CodeTable(checked(table.codes()), Columns.distinctlyNamed(columns));
    } catch (IOException e) {
      throw BadInputException.at(path, e);
    }
  }

  /** Reads an archive that {@link CodeTable} wrote as rows of no width, to get at its columns. */
  public static CodeTable withoutCodes(Path path) {
    try (ArrayFile file = ArrayFile.open(path)) {
      StoredArray codes =
          file.named(CodeTable.CODES)
              .filter(array -> array.shape().length == 2)
              .orElseThrow(() -> new IOException("holds no codes"));
      int rows = codes.shape()[0];
      return new CodeTable(
          new Matrix(rows, 0, new float[0]),
          Columns.distinctlyNamed(columnsBeside(file, codes, rows)));
    } catch (IOException e) {
      throw BadInputException.at(path, e);
    }
  }

  private static List<Column> columnsBeside(ArrayFile file, StoredArray codes, int rows)
      throws IOException {
    List<Column> columns = new ArrayList<>();
    for (StoredArray array : file.arrays()) {
      columns.addAll(array.name().equals(codes.name()) ? List.of() : array.columns(rows));
    }
    return columns;
  }

  private static CodeTable fromArrays(Path path, Settings options) throws IOException {
    try (ArrayFile file = ArrayFile.open(path)) {
      boolean alone = file.arrays().size() == 1;
      List<StoredArray> numeric =
          file.arrays().stream()
              .filter(
                  array ->
                      array.type().isNumeric()
                          && (alone
                              || array.name().equals(CodeTable.CODES)
                              || (array.shape().length == 2
                                  && array.shape()[0] > 1
                                  && array.shape()[1] > 1)))
              .toList();
      if (numeric.isEmpty()) {
        throw new IOException("holds no table of numbers, only " + file.contents());
      }
      List<StoredArray> real =
          numeric.stream().filter(array -> array.type().kind() == 'f').toList();
      StoredArray chosen =
          file.choose(
              path,
              real.isEmpty() || !options.get(ReadOptions.ARRAY).isEmpty() ? numeric : real,
              USUAL_NAMES,
              options);
      float[] values = chosen.floats();
      int rows = chosen.shape().length < 2 ? 1 : chosen.shape()[0];

      return new CodeTable(
          new Matrix(rows, values.length / Math.max(1, rows), values),
          columnsBeside(file, chosen, rows));
    }
  }

  private static Matrix checked(Matrix codes) throws IOException {
    if (codes.values().length == 0) {
      throw new IOException("holds no codes");
    }
    for (int i = 0; i < codes.values().length; i++) {
      if (!Float.isFinite(codes.values()[i])) {
        throw new IOException(
            "row " + i / codes.width() + " of the codes holds " + codes.values()[i]);
      }
    }
    return codes;
  }
}
