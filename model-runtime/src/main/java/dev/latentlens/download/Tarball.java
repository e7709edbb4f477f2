package dev.latentlens.download;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** Unpacks a downloaded archive of one folder, which no reader takes as it is. */
final class Tarball {
  static final String ENDING = ".tgz";

  private Tarball() {}

  /** Returns the folder of the archive's name, beside it, having made it if need be. */
  static Path unpacked(Path archive, Progress progress) {
    String name = String.valueOf(archive.getFileName());
    Path target = archive.resolveSibling(name.substring(0, name.length() - ENDING.length()));
    try {
      if (!Files.exists(target)) {
        SafeFiles.createFolder(target, folder -> unpack(archive, folder, progress));
      }
      return target;
    } catch (IOException e) {
      throw BadInputException.at(archive, e);
    }
  }

  private static void unpack(Path archive, Path folder, Progress progress) throws IOException {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(archive), 1 << 16))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        progress.report("Unpacking", 0, 0);
        Path file = folder.resolve(entry.getName().replaceFirst("^(\\./)?[^/]*/", "")).normalize();
        if (entry.isFile() && file.startsWith(folder) && !file.equals(folder)) {
          Files.createDirectories(Objects.requireNonNull(file.getParent()));
          Files.copy(tar, file);
        }
      }
    }
  }
}
