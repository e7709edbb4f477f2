package dev.latentlens.app.cli;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.cube.CubeWriter;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The file that {@code --out} names, checked before any work is done for it. */
record Output(Path file) {
  /** Writes the file, whole or not at all. */
  interface Writing {
    void to(Path file) throws IOException;
  }

  static Output of(Path file, List<String> extensions) {
    if (Files.isDirectory(file)) {
      throw new BadInputException("--out " + file + ": this is a folder; name a file");
    } else if (!extensions.contains(SafeFiles.extension(file))) {
      throw new BadInputException(
          "--out " + file + ": the name must end in ." + String.join(" or .", extensions));
    }
    return new Output(file);
  }

  static Output folder(Path folder) {
    if (Files.exists(folder)) {
      RunFolder.requireFree(folder);
    }
    return new Output(folder);
  }

  private void abandon() {
    try {
      SafeFiles.abandon(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void write(Writing writing) {
    Runtime.getRuntime().addShutdownHook(new Thread(this::abandon)); // For Ctrl-C.
    try {
      writing.to(file);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  /** Writes some of a dataset's items as an {@code .npz}. */
  void write(Dataset dataset, int[] items, Progress progress) {
    write(
        path ->
            NpzWriter.write(
                path,
                archive -> {
                  if (dataset.cube().isPresent()) {
                    CubeWriter.archive(archive, dataset, items, progress);
                  } else {
                    archive.dataset(dataset, items, progress);
                  }
                }));
  }
}
