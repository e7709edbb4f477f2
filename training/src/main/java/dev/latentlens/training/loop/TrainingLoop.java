package dev.latentlens.training.loop;

import dev.latentlens.data.Dataset;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.Safetensors;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Allocator;
import dev.latentlens.tensor.Engine;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Takes a run from its newest checkpoint to its last step. Checkpoints go by the clock, which
 * changes no result: the batch and the noise of a step depend on the seed and the step alone.
 */
public final class TrainingLoop {
  private static final double CHECKPOINT_SECONDS = 5;
  private static final double FIRST_CHECKPOINT_SECONDS = 1;
  private static final double LINE_SECONDS = 2;
  private static final int HISTORY = 20;

  private final RunFolder run;
  private final Optimisation optimisation;
  private final StatusWriter status;
  private long nextCheckpoint;

  private TrainingLoop(RunFolder run, Manifest manifest, Optimisation optimisation) {
    this.run = run;
    status = new StatusWriter(run, manifest);
    this.optimisation = optimisation;
  }

  /** Trains a run whose lock the caller holds, and returns how that ended. */
  public static Manifest.Status run(
      RunFolder run,
      Method method,
      Dataset dataset,
      Progress progress,
      Consumer<Measurement> listener) {
    Manifest manifest = run.manifest();
    Settings settings = method.settingsOf(manifest);
    int threads =
        manifest.status().threads() > 0
            ? manifest.status().threads()
            : Runtime.getRuntime().availableProcessors();
    Allocator.keepFreedMemory();
    Engine.useThreads(threads);
    Map<String, Weights> starting = startingWeights(run);
    try (Optimisation optimisation =
        new Optimisation(
            method, Setup.of(method, settings, run.architecture(manifest), dataset, starting))) {
      try {
        Optional<Checkpoints.Checkpoint> newest = run.checkpoints().newest(progress);
        if (newest.isPresent()) {
          optimisation.restore(newest.get());
        } else if (!starting.isEmpty()) {
          optimisation.startFrom(starting);
        }
        if (newest.isEmpty() && manifest.status().step() > 0) {
          progress.warn(run.name() + " has lost its checkpoints, and starts again from step 0");
        }
      } catch (IOException e) {
        throw run.damaged("checkpoints", e);
      }
      Manifest started =
          manifest.with(new Manifest.Status(RunState.RUNNING, optimisation.step(), threads, ""));
      return new TrainingLoop(run, started, optimisation).run(listener);
    }
  }

  private static Map<String, Weights> startingWeights(RunFolder run) {
    try {
      return Files.exists(run.startingWeights())
          ? Safetensors.read(run.startingWeights())
          : Map.of();
    } catch (IOException e) {
      throw run.damaged("model/" + RunFolder.STARTING_WEIGHTS, e);
    }
  }

  private Manifest.Status run(Consumer<Measurement> listener) {
    try {
      status.begin();
      return train(
          new Logbook(run.metrics(), optimisation.step(), optimisation.batchSize(), listener));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      int kept = status.manifest().status().step();
      return status.fail(
          e,
          kept > 0
              ? "The checkpoint of step " + kept + " is kept."
              : "No step had been saved yet.");
    }
  }

  private Manifest.Status train(Logbook logbook) throws IOException {
    Reviewer reviewer = new Reviewer(run.checkpoints(), optimisation);
    int steps = status.manifest().steps();
    int stepsPerLine = Math.max(10, steps / 2000);
    nextCheckpoint = System.nanoTime() + (long) (FIRST_CHECKPOINT_SECONDS * 1e9);
    while (optimisation.step() < steps) {
      optimisation.advance(logbook.averages());
      Map<String, Double> reviewed = new TreeMap<>(reviewer.review(optimisation.step() == steps));
      reviewed.putAll(optimisation.scores());
      keepHistory(steps);
      Optional<String> early = reviewer.reasonToStop();
      boolean requested = status.isAskedToHalt();
      if (requested
          || early.isPresent()
          || optimisation.step() == steps
          || System.nanoTime() - nextCheckpoint >= 0) {
        save(logbook, reviewed);
      } else if (!reviewed.isEmpty()
          || optimisation.step() % stepsPerLine == 0
          || logbook.secondsSinceLine() > LINE_SECONDS) {
        logbook.write(optimisation.step(), reviewed);
      }
      if (early.isPresent()) {
        return status.end(RunState.FINISHED, early.get());
      }
      if (requested && optimisation.step() < steps) {
        if (!status.waitWhilePaused()) {
          return status.end(RunState.STOPPED, "");
        }
        logbook.skipPause();
      }
    }
    return status.end(RunState.FINISHED, "");
  }

  /** Keeps the weights at steps that grow as squares, which is densest where most changes. */
  private void keepHistory(int steps) throws IOException {
    int step = optimisation.step();
    if ((int) (HISTORY * Math.sqrt((double) step / steps))
            > (int) (HISTORY * Math.sqrt((step - 1.0) / steps))
        && optimisation.roomInHistory() > 0) {
      run.checkpoints()
          .savePast(optimisation.weights(), (int) Math.min(HISTORY, optimisation.roomInHistory()));
    }
  }

  /** Validates first, so that weights which have gone bad never replace a good checkpoint. */
  private void save(Logbook logbook, Map<String, Double> reviewed) throws IOException {
    long start = System.nanoTime();
    Map<String, Double> validation = new TreeMap<>(optimisation.validate());
    validation.putAll(reviewed);
    run.checkpoints().save(optimisation.checkpoint());
    Manifest manifest = status.manifest();
    status.write(
        manifest.with(
            new Manifest.Status(
                RunState.RUNNING, optimisation.step(), manifest.status().threads(), "")));
    logbook.write(optimisation.step(), validation);
    // Large networks and slow disks save less often, so that it takes under 4% of the time.
    long now = System.nanoTime();
    nextCheckpoint = now + Math.max((long) (CHECKPOINT_SECONDS * 1e9), 25 * (now - start));
  }
}
