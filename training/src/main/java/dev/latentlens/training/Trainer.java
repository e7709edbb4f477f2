package dev.latentlens.training;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.download.Hub;
import dev.latentlens.download.HubCache;
import dev.latentlens.download.HubModel;
import dev.latentlens.download.HubUnavailableException;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.HeldOut;
import dev.latentlens.run.ItemKeys;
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
import dev.latentlens.training.loop.EmbeddingStage;
import dev.latentlens.training.loop.TrainingLoop;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  public RunFolder create(TrainingConfig asked, Path out, Progress progress) {
    DataOptions first = asked.dataOptions();
    RunFolder.requireFree(out);
    Method method = Methods.named(asked.method());
    Dataset opened =
        method instanceof FrozenEncoderMethod frozen
            ? datasets.browse(
                asked.data(), DataOptions.exactly(frozen.shape(), DataOptions.Fit.CROP), progress)
            : datasets.open(asked.dataAsRead(), first, progress);
    TrainingConfig config = asked.suitedTo(opened);
    DataOptions options = config.dataOptions();
    Dataset whole =
        options.equals(first) || method instanceof FrozenEncoderMethod
            ? opened
            : datasets.open(config.dataAsRead(), options, progress.withoutWarnings());
    method
        .refusal(whole)
        .ifPresent(
            objection -> {
              throw new BadInputException(config.data().source() + ": " + objection);
            });
    Settings chosen = config.settingsFor(whole.origin().ownShape());
    advice(method, chosen, whole); // Nothing is fetched for settings that cannot work.
    Map<String, String> fetched = fetch(method.downloads(chosen), progress);
    List<String> advice = advice(method, chosen, whole);
    Subset subset = Subset.asked(chosen, whole);
    Dataset dataset = subset.marked(whole);
    Settings settings = method.schedules(method.settle(chosen, dataset)).settled();
    Map<String, Weights> start = method.startingWeights(settings, dataset);
    Architecture architecture = method.architecture(settings, dataset);
    ItemSplit split = method.split(settings, dataset);
    Manifest manifest =
        Manifest.of(
                method.name(),
                settings.toJson(),
                architecture,
                dataset,
                options.fit(),
                split.sizes(),
                RunState.QUEUED)
            .withVersions(fetched);
    advice.forEach(progress::warn);
    RunFolder run =
        RunFolder.create(
            out,
            manifest,
            model -> {
              subset.writeInto(model);
              HeldOut.write(model, dataset, split.validation());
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

  /** Brings models into the cache, and returns the commit and the hash of each. */
  private static Map<String, String> fetch(List<HubModel> models, Progress progress) {
    Map<String, String> versions = new TreeMap<>();
    for (HubModel model : models) {
      HubCache.Revision revision;
      try {
        revision = Hub.standard().obtain(model, progress);
      } catch (HubUnavailableException e) {
        throw new HubUnavailableException(
            e.getMessage()
                + " Without it you can train from scratch, for instance with the method vae.");
      }
      try {
        versions.put(
            model.name(),
            "commit "
                + revision.commit()
                + ", SHA-256 "
                + HubCache.verifiedHash(revision.weights(), model.toString()));
      } catch (IOException e) {
        throw new BadInputException(model + ": " + BadInputException.reason(e), e);
      }
    }
    return versions;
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

  /** Reads a new total of steps for a run, in the range that its method allows. */
  public static int parseSteps(RunFolder run, String text) {
    requireTrainable(run);
    return Methods.named(run.manifest().method())
        .resolve(Map.of(CommonSettings.STEPS.name(), text))
        .get(CommonSettings.STEPS);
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
    if (steps == manifest.steps()) {
      return settings;
    }
    // A run of no steps has no schedule to keep.
    for (Setting<Double> share :
        manifest.steps() == 0 ? List.<Setting<Double>>of() : method.sharesOfRun()) {
      settings = settings.with(share, settings.get(share) * manifest.steps() / steps);
    }
    Map<String, String> typed = Settings.typed(settings.toJson());
    typed.put(CommonSettings.STEPS.name(), Integer.toString(steps));
    return method.resolve(typed);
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
      // A frozen encoder takes new files in, unless a selection has fixed the items' numbers.
      if (!data.isOriginal(dataset)
          && !(method instanceof FrozenEncoderMethod
              && method.settingsOf(manifest).get(CommonSettings.SELECTION).isEmpty())) {
        throw new BadInputException(
            dataset.origin().spec().source()
                + ": the files have changed since "
                + run.name()
                + " began, so it cannot go on; restore them or start a new run");
      }
      Subset subset = Subset.of(run, method.settingsOf(manifest));
      if (method instanceof FrozenEncoderMethod frozen) {
        if (!data.isOriginal(dataset)) {
          // While the pass lasts the items are all the files, so the window must count them so too.
          dataset = data.openUnchecked(progress.withoutWarnings());
          ItemKeys.update(run, dataset);
          run.write(
              manifest.with(
                  manifest.data().of(dataset, new Manifest.Embedding(0, 0)), manifest.split()));
        }
        Optional<Manifest.Status> halted =
            EmbeddingStage.run(
                run,
                frozen,
                subset.marked(dataset),
                stage -> subset.marked(new RunData(run, datasets).openChecked(stage)),
                progress);
        if (halted.isPresent()) {
          return halted.get();
        }
        dataset = new RunData(run, datasets).open(progress.withoutWarnings());
      }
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
