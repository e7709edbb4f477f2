package dev.latentlens.training.slurm;

import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.training.worker.Worker;
import java.io.IOException;
import java.nio.file.Path;

/** What a task of the array runs: the usual worker, on the run at its place in the sweep's plan. */
public final class SlurmTask {
  private SlurmTask() {}

  public static void main(String[] arguments) throws IOException {
    SweepFolder sweep = new SweepFolder(Path.of(arguments[0]));
    SweepFolder.Entry entry = sweep.entries().get(Integer.parseInt(arguments[1]));
    RunFolder run = sweep.run(entry);
    if (Ticket.of(run).isEmpty()) {
      System.err.println(entry.name() + " was cancelled");
      return;
    }
    if (!run.manifest().isImported()) {
      // The task before may have been killed while it was asked to stop.
      Trainer.withdrawRequests(run);
    }
    int code = Worker.work(run);
    if (code != 0 && run.current().status().state() == RunState.QUEUED) {
      Trainer.mark(
          run,
          RunState.FAILED,
          "The task could not start; see its log in " + sweep.path().resolve(Slurm.FOLDER));
    }
    // Slurm may start a task again that it has ended itself.
    if (code != 0 || sweep.lack(entry).isEmpty()) {
      Ticket.withdraw(run);
    }
    System.exit(code);
  }
}
