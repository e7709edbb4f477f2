package dev.latentlens.training.worker;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import java.nio.file.Path;

/** The child process: trains the one run folder that it is given. */
public final class Worker {
  private Worker() {}

  public static void main(String[] arguments) {
    RunFolder run = new RunFolder(Path.of(arguments[0]));
    try {
      Manifest.Status status =
          new Trainer(Workspace.standard()).train(run, Progress.NONE, line -> {});
      System.err.println(status.message());
      System.exit(status.state() == RunState.FAILED ? 1 : 0);
    } catch (BadInputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}
