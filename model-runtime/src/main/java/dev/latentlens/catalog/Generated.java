package dev.latentlens.catalog;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The note that a generated folder keeps of how it was made.
 *
 * @param columns the names of the columns of its arrays of factors, if it has any
 */
public record Generated(DataSpec generator, String fingerprint, List<String> columns) {
  public static final String FILE = "generator.json";

  public Generated {
    Json.require(generator, "generator");
    Json.require(fingerprint, "fingerprint");
    Json.require(columns, "columns");
  }

  public static Generated of(Dataset dataset, List<String> columns) {
    return new Generated(dataset.origin().spec(), dataset.origin().fingerprint(), columns);
  }

  /** Reads a folder's note, if it has a sound one. */
  public static Optional<Generated> in(Path folder) {
    try {
      return Optional.of(Json.read(folder.resolve(FILE), Generated.class))
          .filter(note -> note.generator.source().startsWith(Builtins.PREFIX));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  public void writeInto(Path folder) throws IOException {
    Json.write(folder.resolve(FILE), this);
  }
}
