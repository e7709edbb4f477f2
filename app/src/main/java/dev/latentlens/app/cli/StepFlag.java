package dev.latentlens.app.cli;

import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that takes a command back in a run's history. */
final class StepFlag {
  @Option(
      names = "--step",
      paramLabel = "N",
      description = "Use the model of an earlier step that the run's history has.")
  private @Nullable String step;

  OptionalInt value() {
    return step == null
        ? OptionalInt.empty()
        : OptionalInt.of(Subcommand.number("--step", step, 0, Integer.MAX_VALUE));
  }

  SavedModel load(Path run, Terminal terminal) {
    OptionalInt past = value();
    return past.isPresent()
        ? SavedModel.loadPast(new RunFolder(run), past.getAsInt())
        : Subcommand.load(run, terminal);
  }

  boolean isGiven() {
    return step != null;
  }
}
