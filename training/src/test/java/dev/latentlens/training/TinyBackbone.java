package dev.latentlens.training;

import dev.latentlens.download.Hub;
import dev.latentlens.files.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** A DINOv2 of two layers with seeded weights, put into the tests' model cache. */
public final class TinyBackbone {
  public static final String NAME = "latentlens-tests/tiny-dinov2";

  private static final Path STORED =
      Path.of("../model-runtime/src/test/resources/dev/latentlens/families/pretrained/dinov2");

  private TinyBackbone() {}

  public static String installed() throws IOException {
    Path snapshot =
        Hub.standard()
            .cache()
            .root()
            .resolve("models--" + NAME.replace("/", "--") + "/snapshots/" + "1".repeat(40));
    for (Path file : SafeFiles.list(STORED)) {
      SafeFiles.write(snapshot.resolve(file.getFileName()), out -> Files.copy(file, out));
    }
    return NAME;
  }

  public static Path copy(Path folder) throws IOException {
    FileUtils.copyDirectory(STORED.toFile(), folder.toFile());
    return folder;
  }
}
