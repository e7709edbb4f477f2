package dev.latentlens.catalog;

import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DatasetCache;
import dev.latentlens.data.Skipped;
import dev.latentlens.data.format.Formats;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Opens a path or a {@code builtin:NAME}. */
public final class Datasets {
  private final DatasetCache cache;

  public Datasets(Workspace workspace) {
    cache = new DatasetCache(workspace.datasets());
  }

  /** Opens data, and warns of the files that had to be skipped. */
  public Dataset open(String source, DataOptions options, Progress progress) {
    if (source.startsWith(Builtins.PREFIX)) {
      return Builtins.open(source, options);
    } else if (source.isBlank()) {
      throw new BadInputException("no data was named; give a path or builtin:rooms");
    }
    try {
      Dataset dataset = cache.open(Formats.recognise(Path.of(source)), options, progress);
      List<Skipped> skipped = dataset.origin().skipped();
      skipped.stream()
          .limit(5)
          .forEach(file -> progress.warn("skipped " + file.path() + ": " + file.reason()));
      if (skipped.size() > 5) {
        progress.warn(
            "skipped "
                + (skipped.size() - 5)
                + " more files; \"latentlens inspect\" lists them all");
      }
      return dataset;
    } catch (IOException | InvalidPathException e) {
      throw new BadInputException(source + ": " + BadInputException.reason(e), e);
    }
  }
}
