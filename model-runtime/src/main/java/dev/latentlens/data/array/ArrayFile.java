package dev.latentlens.data.array;

import dev.latentlens.data.ReadOptions;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Streams;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.AmbiguityException;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The arrays of one open file.
 *
 * @param matlab whether it follows MATLAB's habits, such as counting pictures on the last axis
 * @param cellMembers the numeric arrays inside MATLAB's cell arrays
 */
public record ArrayFile(
    List<StoredArray> arrays, boolean matlab, List<StoredArray> cellMembers, Closeable handle)
    implements Closeable {
  private static final Set<String> EXTENSIONS = Set.of("npy", "npz", "h5", "hdf5", "hdf", "mat");

  public static boolean isArrayFile(Path file) {
    return EXTENSIONS.contains(SafeFiles.extension(file));
  }

  /** Opens a file by its content, whatever its name ends in. */
  public static ArrayFile open(Path file) throws IOException {
    String start = Streams.start(file, 520);
    try {
      if (start.isEmpty()) {
        throw new IOException("the file is empty");
      } else if (start.startsWith("\u0093NUMPY")) {
        return NumpyFiles.single(file);
      } else if (start.startsWith("PK")) {
        return NumpyFiles.archive(file);
      } else if (start.startsWith("\u0089HDF") || start.startsWith("\u0089HDF", 512)) {
        return Hdf5Files.open(file, start.startsWith("MATLAB"));
      } else if (start.startsWith("MATLAB")) {
        return MatlabFiles.open(file);
      }
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
    throw new IOException(
        start.startsWith("\u0080")
            ? "this is a Python pickle, and pickles are never loaded"
            : "not a NumPy, HDF5 or MATLAB file, or a truncated one");
  }

  /** The HDF5 and MATLAB libraries answer damage with unchecked exceptions. */
  public static IOException damaged(RuntimeException failure) {
    return new IOException(
        "the file is damaged or truncated (" + BadInputException.reason(failure) + ")", failure);
  }

  public Optional<StoredArray> named(String name) {
    return arrays.stream().filter(array -> array.name().equals(name)).findFirst();
  }

  /** Returns the one array among {@code candidates} that is meant, or asks. */
  public StoredArray choose(
      Path file, List<StoredArray> candidates, Set<String> usualNames, Settings options)
      throws IOException {
    String wanted = options.get(ReadOptions.ARRAY);
    if (!wanted.isEmpty()) {
      return candidates.stream()
          .filter(array -> array.name().equals(wanted))
          .findFirst()
          .orElseThrow(
              () ->
                  new IOException(
                      "has no fitting array \""
                          + wanted
                          + "\""
                          + Spelling.hint(
                              wanted, candidates.stream().map(StoredArray::name).toList())));
    }
    List<StoredArray> usual =
        candidates.stream()
            .filter(array -> usualNames.contains(array.name().toLowerCase(Locale.ROOT)))
            .toList();
    if (candidates.size() == 1 || usual.size() == 1) {
      return (usual.isEmpty() ? candidates : usual).get(0);
    }
    Map<String, String> answers = new LinkedHashMap<>();
    candidates.forEach(array -> answers.put(array.name(), array.dimensions()));
    throw new AmbiguityException(
        file + ": several arrays could be the one.", ReadOptions.ARRAY.name(), answers);
  }

  /** Says what the file holds, for a message that it lacks something. */
  public String contents() {
    return arrays.isEmpty()
        ? "empty ones, or none"
        : arrays.stream()
            .limit(12)
            .map(
                array ->
                    array.type().kind() == 'V'
                        ? array.name() + " (objects; pickles are never loaded)"
                        : array.describe())
            .collect(Collectors.joining(", "));
  }

  @Override
  public void close() throws IOException {
    handle.close();
  }
}
