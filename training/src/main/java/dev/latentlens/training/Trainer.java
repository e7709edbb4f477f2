package dev.latentlens.training;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Architectures;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunLock;
import dev.latentlens.run.RunState;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import dev.latentlens.training.loop.ItemSplit;
import dev.latentlens.training.loop.TrainingLoop;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.setting.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Makes runs and trains them. The wizard, the command line and the worker all come through here.
 */
public final class Trainer {
  private final Datasets datasets;

  public Trainer(Workspace workspace) {
    datasets = new Datasets(workspace);
  }

  /** Checks everything, reads the data, and only then makes the run folder. */
  public RunFolder create(TrainingConfig config, Path out, Progress progress) {
    DataOptions options = config.dataOptions();
    RunFolder.requireFree(out);
    Method method = Methods.named(config.method());
    Dataset dataset = datasets.open(config.data(), options, progress);
    method
        .objection(dataset)
        .ifPresent(
            objection -> {
              throw new BadInputException(config.data() + ": " + objection);
            });
    Settings settings = config.settingsFor(dataset.origin().ownShape());
    return RunFolder.create(
        out,
        new Manifest(
            Manifest.FORMAT,
            method.name(),
            settings.toJson(),
            Architectures.write(method.architecture(settings, dataset.shape())),
            new Manifest.Data(
                dataset.origin().source(),
                dataset.origin().fingerprint(),
                dataset.count(),
                options.fit()),
            ItemSplit.of(dataset, settings).sizes(),
            new TreeMap<>(
                Map.of(
                    "latentlens",
                    version(),
                    "engine",
                    Engine.version(),
                    "java",
                    Runtime.version().toString())),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            new Manifest.Status(RunState.QUEUED, 0, 0, "")));
  }

  public static String version() {
    return Objects.requireNonNullElse(
        Trainer.class.getPackage().getImplementationVersion(), "development");
  }

  /** Sets the total number of steps of a run that no worker holds. */
  public static void extend(RunFolder run, int steps) {
    change(
        run,
        manifest -> {
          if (steps < manifest.status().step()) {
            throw new BadInputException(
                "steps is the new total, and "
                    + run.name()
                    + " has already done "
                    + manifest.status().step());
          }
          boolean reopened =
              steps > manifest.status().step() && manifest.status().state() == RunState.FINISHED;
          return manifest
              .withSteps(steps)
              .with(reopened ? manifest.status().in(RunState.STOPPED, "") : manifest.status());
        });
  }

  /** Sets the state of a run that no worker holds, and drops requests meant for earlier workers. */
  public static void mark(RunFolder run, RunState state, String message) {
    change(
        run,
        manifest -> {
          Request.withdrawAll(run);
          return manifest.with(manifest.status().in(state, message));
        });
  }

  /** Drops the requests to pause or stop that a killed worker left unanswered. */
  public static void withdrawRequests(RunFolder run) {
    change(
        run,
        manifest -> {
          Request.withdrawAll(run);
          return manifest;
        });
  }

  private static void change(RunFolder run, UnaryOperator<Manifest> change) {
    run.manifest(); // No lock file is made in a folder that is not a run.
    RunLock lock = RunLock.acquire(run);
    try (lock) {
      run.write(change.apply(run.manifest()));
    } catch (IOException e) {
      throw BadInputException.at(run.path(), e);
    }
  }

  /**
   * Trains from the newest checkpoint until the run is finished, is asked to stop, or fails.
   *
   * @return how it ended, which is also in the run if the disk allowed that
   */
  public Manifest.Status train(RunFolder run, Progress progress, Consumer<Measurement> listener) {
    run.manifest();
    RunLock lock = RunLock.acquire(run);
    try (lock) {
      Manifest manifest = run.manifest();
      Method method = Methods.named(manifest.method());
      RunData data = new RunData(run, manifest, datasets);
      Dataset dataset = data.open(progress);
      if (!data.isOriginal(dataset)) {
        throw new BadInputException(
            dataset.origin().source()
                + ": the files have changed since "
                + run.name()
                + " began, so it cannot go on; restore them or start a new run");
      }
      return TrainingLoop.run(run, method, dataset, progress, listener);
    }
  }
}
