package dev.latentlens.training.loop;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.locks.LockSupport;

/** Keeps the manifest of a run whose lock the caller holds, and answers requests to pause. */
final class StatusWriter {
  /** Deleted when the disk fills, to make room for saying so in the manifest. */
  private static final String RESERVE = "reserve";

  private final RunFolder run;
  private Manifest manifest;

  StatusWriter(RunFolder run, Manifest manifest) {
    this.run = run;
    this.manifest = manifest;
  }

  Manifest manifest() {
    return manifest;
  }

  void begin() throws IOException {
    SafeFiles.sweep(run.path());
    Files.write(run.path().resolve(RESERVE), new byte[64 << 10]);
    run.write(manifest);
  }

  void write(Manifest next) throws IOException {
    manifest = next;
    run.write(next);
  }

  boolean isAskedToHalt() {
    return Request.STOP.isMade(run) || Request.PAUSE.isMade(run);
  }

  /** Returns once the run may go on, or false if it is to stop. */
  boolean waitWhilePaused() throws IOException {
    run.write(
        manifest.with(
            manifest
                .status()
                .in(Request.STOP.isMade(run) ? RunState.RUNNING : RunState.PAUSED, "")));
    while (Request.PAUSE.isMade(run) && !Request.STOP.isMade(run)) {
      LockSupport.parkNanos(100_000_000);
    }
    run.write(manifest);
    return !Request.STOP.isMade(run);
  }

  Manifest.Status end(RunState state, String message) throws IOException {
    Files.deleteIfExists(run.path().resolve(RESERVE));
    Request.withdrawAll(run);
    Manifest.Status status = manifest.status().in(state, message);
    run.write(manifest.with(status));
    return status;
  }

  /** Ends the run as failed, and says what is kept of it. */
  Manifest.Status fail(Throwable failure, String kept) {
    String message =
        (failure instanceof IOException ? "cannot write to the run folder: " : "")
            + BadInputException.reason(failure)
            + ". "
            + kept;
    try {
      return end(RunState.FAILED, message);
    } catch (IOException stillFull) {
      return manifest.status().in(RunState.FAILED, message);
    }
  }
}
