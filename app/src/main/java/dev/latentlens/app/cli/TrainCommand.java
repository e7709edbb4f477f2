package dev.latentlens.app.cli;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.worker.Interruption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "train",
    sortOptions = false,
    description = "Train a model into a run folder, or carry a run on.")
final class TrainCommand extends Subcommand {
  @Option(
      names = "--data",
      paramLabel = "DATA",
      description = "A path, or builtin:NAME. With --resume: where the data has moved to.")
  private @Nullable String data;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of those that \"latentlens methods\" lists.")
  private @Nullable String method;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "A JSON file of the data, method and settings, or srl-zoo's exp_config.json. Flags override it.")
  private @Nullable Path config;

  @Option(
      names = "--resume",
      paramLabel = "RUN",
      description = "Carry on from the last checkpoint. --steps sets a new total.")
  private @Nullable Path resume;

  @Option(
      names = "--out",
      paramLabel = "RUN",
      description = "The folder to make. It never replaces anything.")
  private @Nullable Path out;

  private final Map<String, String> given = new LinkedHashMap<>();

  @Option(names = "--steps", paramLabel = "N", description = "How many batches to learn from.")
  void steps(String value) {
    given.put("steps", value);
  }

  @Option(
      names = "--size",
      paramLabel = "N",
      description =
          "The side of the pictures, from 16 to 256; for a pretrained encoder, of its input.")
  void size(String value) {
    given.put("size", value);
  }

  @Option(names = "--latents", paramLabel = "N", description = "The number of latent dimensions.")
  void latents(String value) {
    given.put("latents", value);
  }

  @Option(names = "--batch", paramLabel = "N", description = "Pictures in one step.")
  void batch(String value) {
    given.put("batch", value);
  }

  @Option(names = "--seed", paramLabel = "K", description = "The same seed gives the same run.")
  void seed(String value) {
    given.put("seed", value);
  }

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Any other setting. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    given.putAll(assignments("--set", assignments));
    Trainer trainer = new Trainer(workspace());
    RunFolder run =
        resume == null ? create(trainer, terminal) : reopen(new RunFolder(resume), terminal);
    int code = train(trainer, run, terminal);
    if (code == 0) {
      terminal.result(run.path());
    }
    return code;
  }

  private RunFolder create(Trainer trainer, Terminal terminal) {
    TrainingConfig base =
        config == null
            ? new TrainingConfig("", "", Map.of())
            : TrainingConfig.read(config, terminal::warn);

    TrainingConfig merged =
        new TrainingConfig(
                data == null ? base.data().with(flags.options()) : flags.of(data),
                method == null ? base.method() : method,
                base.given())
            .with(given);
    if (merged.data().source().isEmpty() || merged.method().isEmpty()) {
      String missing = merged.data().source().isEmpty() ? "data" : "method";
      throw new BadInputException(
          config == null
              ? "train needs --" + missing + " (or --config, or --resume)"
              : config + ": \"" + missing + "\" is missing");
    } else if (out == null) {
      throw new BadInputException("train needs --out, the folder for the new run");
    }
    return trainer.create(merged, out, terminal);
  }

  private RunFolder reopen(RunFolder run, Terminal terminal) {
    String steps = given.remove("steps");
    if (method != null || config != null || out != null || !given.isEmpty()) {
      throw new BadInputException(
          "--resume keeps the run's own settings; only --steps and --data go with it");
    }
    Manifest manifest = run.manifest();
    if (data != null || !flags.options().isEmpty()) {
      new RunData(run, datasets())
          .relocate(flags.of(data == null ? manifest.data().source() : data), terminal);
    }
    if (steps != null) {
      Trainer.extend(run, Trainer.parseSteps(run, steps));
    }
    Trainer.withdrawRequests(run);
    return run;
  }

  /** Trains with a progress bar. Ctrl-C saves a checkpoint before the process ends. */
  static int train(Trainer trainer, RunFolder run, Terminal terminal) {
    Manifest manifest = run.manifest();
    Interruption interruption = new Interruption(() -> Request.STOP.make(run));
    try (interruption) {
      // Whatever there was to say about the data has been said when the run was made.
      Progress progress =
          manifest.status().state() == RunState.QUEUED ? terminal.withoutRepeats() : terminal;
      Manifest.Status status =
          trainer.train(
              run,
              progress,
              line ->
                  terminal.bar(
                      "Step",
                      line.step(),
                      manifest.steps(),
                      String.format(
                          Locale.ROOT,
                          "%d/%d, loss %.5g, %.0f/s, %s left",
                          line.step(),
                          manifest.steps(),
                          line.value(Measurement.LOSS),
                          line.value(Measurement.SPEED),
                          Phrases.duration(line.secondsLeft(manifest))),
                      line.step() == manifest.steps()));
      switch (status.state()) {
        case FINISHED ->
            terminal.note(
                status.step() == 0
                    ? "Finished the map of "
                        + Phrases.count(run.manifest().data().count(), "item")
                        + "."
                    : ("Finished at step " + status.step() + ". " + status.message()).strip());
        case FAILED -> terminal.error(run.path() + ": " + status.message());
        default ->
            terminal.note(
                (run.manifest().data().isEmbedding()
                        ? "Stopped while embedding"
                        : "Stopped at step " + status.step())
                    + ". To go on: "
                    + Phrases.command(List.of("train", "--resume", run.path().toString())));
      }
      return status.state() == RunState.FAILED ? 1 : 0;
    }
  }
}
