package dev.latentlens.training.worker;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.scoring.Scorecard;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * The child process: trains the one run folder that it is given, and scores it if that was ordered.
 */
public final class Worker {
  /** The heap holds little. A small young generation keeps the resident size flat. */
  public static final List<String> JVM_OPTIONS = List.of("-XX:+UseSerialGC", "-Xmn64m");

  private Worker() {}

  public static void main(String[] arguments) {
    System.exit(work(new RunFolder(Path.of(arguments[0]))));
  }

  /** Returns the exit code, having printed any reason for it last. */
  public static int work(RunFolder run) {
    Workspace workspace = Workspace.standard();
    Interruption interruption = new Interruption(() -> Request.STOP.make(run));
    try (interruption) {
      Manifest.Status status = run.manifest().status();
      if (status.state() != RunState.FINISHED) {
        status = new Trainer(workspace).train(run, Progress.NONE, line -> {});
      }
      if (status.state() == RunState.FINISHED) {
        Scorecard.complete(
            run,
            new Datasets(workspace),
            (activity, done, total) -> {
              if (Request.STOP.isMade(run)) {
                Request.STOP.withdraw(run);
                throw new CancellationException();
              }
            });
      }
      System.err.println(status.message());
      return status.state() == RunState.FAILED ? 1 : 0;
    } catch (CancellationException stopped) {
      return 0;
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      return 2;
    }
  }
}
