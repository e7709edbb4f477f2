package dev.latentlens.training.worker;

import dev.latentlens.files.TextFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.training.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A running {@link Worker}, seen from the process that started it. */
public final class WorkerProcess {
  private static final Path NICE = Path.of("/usr/bin/nice");

  private final RunFolder run;
  private final Process process;

  private WorkerProcess(RunFolder run, Process process) {
    this.run = run;
    this.process = process;
  }

  /** Starts a worker at low priority, so that the window stays quick. It can outlive its parent. */
  public static WorkerProcess start(Workspace workspace, RunFolder run) throws IOException {

    ProcessBuilder builder =
        JavaProcess.of(
            workspace, Worker.JVM_OPTIONS, Worker.class.getName(), run.path().toString());
    if (Files.isExecutable(NICE)) {
      builder.command().addAll(0, List.of(NICE.toString(), "-n", "15"));
    }
    return new WorkerProcess(
        run, builder.redirectErrorStream(true).redirectOutput(log(run).toFile()).start());
  }

  private static Path log(RunFolder run) {
    return run.path().resolve("worker.log");
  }

  public RunFolder run() {
    return run;
  }

  public Process process() {
    return process;
  }

  /** Once the process has ended, puts the reason in the run if the worker could not. */
  void recordEnd() throws IOException {
    RunState state = run.current().status().state();
    if (state == RunState.QUEUED || state == RunState.INTERRUPTED) {
      int code = process.exitValue();
      String last =
          TextFiles.read(log(run)).lines().filter(line -> !line.isBlank()).reduce("", (a, b) -> b);
      boolean explained = (code == 1 || code == 2) && !last.isEmpty() && !last.startsWith("\t");
      Trainer.mark(
          run,
          explained ? RunState.FAILED : RunState.INTERRUPTED,
          explained
              ? last
              : "The training process was killed or crashed (exit code "
                  + code
                  + "). Resume goes on from the last checkpoint.");
    }
  }
}
