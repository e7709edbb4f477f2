package dev.latentlens.training;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunLock;
import dev.latentlens.run.RunState;
import dev.latentlens.run.Safetensors;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.loop.TrainingLoop;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  public RunFolder create(TrainingConfig asked, Path out, Progress progress) {
    DataOptions first = asked.dataOptions();
    RunFolder.requireFree(out);
    Method method = Methods.named(asked.method());
    Dataset opened = datasets.open(asked.dataAsRead(), first, progress);
    TrainingConfig config = asked.suitedTo(opened);
    DataOptions options = config.dataOptions();
    Dataset whole =
        options.equals(first)
            ? opened
            : datasets.open(config.dataAsRead(), options, progress.withoutWarnings());
    method
        .refusal(whole)
        .ifPresent(
            objection -> {
              throw new BadInputException(config.data().source() + ": " + objection);
            });
    Settings chosen = config.settingsFor(whole.origin().ownShape());
    List<String> advice = advice(method, chosen, whole);
    Subset subset = Subset.asked(chosen, whole);
    Dataset dataset = subset.marked(whole);
    Settings settings = method.schedules(method.settle(chosen, dataset)).settled();
    Map<String, Weights> start = method.startingWeights(settings, dataset);
    Architecture architecture = method.architecture(settings, dataset);
    Manifest manifest =
        Manifest.of(
            method.name(),
            settings.toJson(),
            architecture,
            dataset,
            options.fit(),
            method.split(settings, dataset).sizes(),
            RunState.QUEUED);
    advice.forEach(progress::warn);
    RunFolder run =
        RunFolder.create(
            out,
            manifest,
            model -> {
              subset.writeInto(model);
              if (!start.isEmpty()) {
                Safetensors.write(model.resolve(RunFolder.STARTING_WEIGHTS), start);
              }
            });
    List<String> names = architecture.dimensionNames();
    if (!names.isEmpty()) {
      run.updateNotes(notes -> notes.withNames(names));
    }
    return run;
  }

  /** Returns what the user should know before training, and fails as {@link Method#advice} does. */
  public static List<String> advice(Method method, Settings settings, Dataset dataset) {
    method.schedules(settings);
    List<String> advice =
        new ArrayList<>(method.advice(settings, Subset.asked(settings, dataset).marked(dataset)));
    if (settings.get(CommonSettings.SCORE_EVERY) > 0
        && dataset.columns().stream().noneMatch(FactorGrid::isFactor)) {
      advice.add("the data has no known factors, so there will be no scores to plot");
    }
    return advice;
  }

  private static void requireTrainable(RunFolder run) {
    if (run.manifest().isImported()) {
      throw new BadInputException(run.path() + ": was imported, and cannot be trained here");
    }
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
              .withSettings(withSteps(manifest, steps).toJson())
              .with(reopened ? manifest.status().in(RunState.STOPPED, "") : manifest.status());
        });
  }

  private static Settings withSteps(Manifest manifest, int steps) {
    Method method = Methods.named(manifest.method());
    Settings settings = method.settingsOf(manifest);
    for (Setting<Double> share : method.sharesOfRun()) {
      settings = settings.with(share, settings.get(share) * manifest.steps() / steps);
    }
    return settings.with(CommonSettings.STEPS, steps);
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

  /**
   * Readies a run for a worker. One that is finished stays so, as the worker may only have to score
   * it.
   */
  public static void queue(RunFolder run) {
    if (run.manifest().status().state() == RunState.FINISHED) {
      Request.withdrawAll(run);
    } else {
      mark(run, RunState.QUEUED, "");
    }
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
    requireTrainable(run); // No lock file is made in a folder that is not a run.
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
    requireTrainable(run);
    RunLock lock = RunLock.acquire(run);
    try (lock) {
      Manifest manifest = run.manifest();
      if (manifest.stoppedEarly()) {
        return manifest.status();
      }
      Method method = Methods.named(manifest.method());
      RunData data = new RunData(run, datasets);
      Dataset dataset = data.open(progress);
      if (!data.isOriginal(dataset)) {
        throw new BadInputException(
            dataset.origin().spec().source()
                + ": the files have changed since "
                + run.name()
                + " began, so it cannot go on; restore them or start a new run");
      }
      Subset subset = Subset.of(run, method.settingsOf(manifest));
      Manifest.Status status =
          TrainingLoop.run(run, method, subset.marked(dataset), progress, listener);
      if (status.state() == RunState.FINISHED) {
        method.finish(run, dataset, progress);
      }
      return status;
    } catch (IOException e) {
      throw BadInputException.at(run.path(), e);
    }
  }
}
