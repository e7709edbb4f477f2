package dev.latentlens.run;

import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** What the user wants of a run's worker, passed as an empty file in the run folder. */
public enum Request {
  PAUSE,
  STOP;

  public boolean isMade(RunFolder run) {
    return Files.exists(file(run));
  }

  public void make(RunFolder run) {
    try {
      Files.write(file(run), new byte[0]);
    } catch (IOException e) {
      throw BadInputException.at(run.path(), e);
    }
  }

  public void withdraw(RunFolder run) {
    try {
      Files.deleteIfExists(file(run));
    } catch (IOException e) {
      throw BadInputException.at(run.path(), e);
    }
  }

  public static void withdrawAll(RunFolder run) {
    for (Request request : values()) {
      request.withdraw(run);
    }
  }

  private Path file(RunFolder run) {
    return run.path().resolve(name().toLowerCase(Locale.ROOT) + ".request");
  }
}
