package dev.latentlens.data.codes;

import dev.latentlens.data.Column;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.table.Cells;
import dev.latentlens.data.table.Table;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** TensorBoard Projector's vectors and metadata, which go together row by row. */
final class ProjectorFiles {
  private static final Pattern VECTORS =
      Pattern.compile("(?i)(.*?)(vectors?|vecs|tensors?|embeddings?|features)(.*)\\.tsv");
  private static final Pattern METADATA = Pattern.compile("(?i).*(meta|labels).*\\.tsv");

  private ProjectorFiles() {}

  /** Returns the vectors that a folder holds, or that a metadata file lies beside. */
  static Optional<Path> vectorsOf(Path path) throws IOException {
    boolean folder = Files.isDirectory(path);
    if (!folder && !(named(path, METADATA) && Files.exists(path))) {
      return Optional.empty();
    }
    return only(
        folder ? path : Objects.requireNonNull(path.toAbsolutePath().getParent()),
        file -> named(file, VECTORS) && !named(file, METADATA));
  }

  private static boolean named(Path file, Pattern pattern) {
    String name = String.valueOf(file.getFileName());
    return !name.startsWith(".") && pattern.matcher(name).matches();
  }

  private static Optional<Path> only(Path folder, Predicate<Path> wanted) throws IOException {
    List<Path> found = SafeFiles.list(folder).stream().filter(wanted).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** Reads the table that the user named, or else the metadata beside a bare TSV of vectors. */
  static List<Column> metadata(Path vectors, CodeTable codes, Settings options, Progress progress)
      throws IOException {
    String named = options.get(ReadOptions.LABELS);
    Optional<Path> file =
        !named.isEmpty()
            ? Optional.of(Path.of(named))
            : SafeFiles.extension(vectors).equals("tsv") && codes.columns().isEmpty()
                ? only(
                    Objects.requireNonNull(vectors.toAbsolutePath().getParent()),
                    other -> named(other, METADATA))
                : Optional.empty();
    if (file.isEmpty()) {
      return List.of();
    }
    Table whole = Table.read(file.get(), options, progress);
    int rows = codes.codes().rows();
    // The Projector's rule: one column has no header, and several have one.
    boolean headed = whole.width() > 1 || whole.rows().size() == rows + 1;
    Table table = whole.from(headed ? 1 : 0);
    if (table.rows().size() != rows) {
      throw new BadInputException(
          file.get()
              + ": has "
              + table.rows().size()
              + " rows"
              + (headed ? " under its header" : "")
              + ", but "
              + vectors.getFileName()
              + " has "
              + rows);
    }
    List<String> names = headed ? table.names(whole.rows().get(0)) : List.of(Column.LABEL);
    Cells cells = new Cells(table, options);
    return IntStream.range(0, names.size())
        .filter(c -> !names.get(c).isEmpty())
        .mapToObj(c -> cells.column(names.get(c), c, progress))
        .toList();
  }
}
