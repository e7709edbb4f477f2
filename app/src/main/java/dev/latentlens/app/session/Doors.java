package dev.latentlens.app.session;

import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.RunFolder;
import java.nio.file.Path;
import java.util.Set;

/** Decides where a path that was opened or dropped should go. It looks inside, but runs nothing. */
public final class Doors {
  /** The ways into the application. */
  public enum Door {
    RUN,
    IMPORT,
    WIZARD
  }

  private Doors() {}

  public static boolean isScript(Path file) {
    return Set.of("pt", "pth", "ts", "torchscript").contains(SafeFiles.extension(file));
  }

  public static Door of(Path path) {
    if (RunFolder.isRun(path)) {
      return Door.RUN;
    }
    return isScript(path) || CodeFiles.holdsCodes(path) ? Door.IMPORT : Door.WIZARD;
  }
}
