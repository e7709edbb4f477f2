package dev.latentlens.training.slurm;

import dev.latentlens.files.Json;
import dev.latentlens.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;

/**
 * Says that a run has been handed to Slurm. Its task does nothing without it, so taking it away
 * cancels the run from any machine that sees the folder.
 *
 * @param task such as 1234_7, or an empty string until Slurm has answered
 */
public record Ticket(String task) {
  private static final String FILE = "slurm.json";

  public Ticket {
    Json.require(task, "task");
    if (!task.matches("(\\d+_\\d+)?")) {
      throw new IllegalArgumentException("not the id of a task");
    }
  }

  public static Optional<Ticket> of(RunFolder run) {
    return Json.find(run.path().resolve(FILE), Ticket.class);
  }

  void placeIn(RunFolder run) throws IOException {
    Json.write(run.path().resolve(FILE), this);
  }

  static void withdraw(RunFolder run) throws IOException {
    Files.deleteIfExists(run.path().resolve(FILE));
  }
}
