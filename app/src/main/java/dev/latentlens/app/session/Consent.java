package dev.latentlens.app.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Architecture;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Remembers which imported code the user has agreed to run. It goes by the files' content and is
 * kept in the workspace, so a run folder from somebody else cannot vouch for itself.
 */
public record Consent(Workspace workspace) {
  public static final String WARNING =
      "A TorchScript file is a program, not just data. Loading it runs its code on this computer, with your access to files. Go on only if you trust where it came from.";

  /** Tells whether opening the run would execute nothing that the user has not agreed to. */
  public boolean covers(RunFolder run) {
    return record(run).map(Files::exists).orElse(true);
  }

  public void give(RunFolder run) {
    record(run)
        .ifPresent(
            file -> {
              try {
                SafeFiles.write(file, out -> out.write(run.path().toString().getBytes(UTF_8)));
              } catch (IOException e) {
                throw BadInputException.at(file, e);
              }
            });
  }

  private Optional<Path> record(RunFolder run) {
    return run.architecture(run.manifest()) instanceof Architecture.Imported imported
            && imported.isCode()
        ? Optional.of(workspace.root().resolve("trusted").resolve(run.digest(imported)))
        : Optional.empty();
  }
}
