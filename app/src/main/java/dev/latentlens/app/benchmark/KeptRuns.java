package dev.latentlens.app.benchmark;

import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * Trains and measures runs in a folder, and keeps their figures so that an interrupted benchmark
 * can go on.
 */
final class KeptRuns {
  static final String SECONDS = "seconds";
  static final String PROCESSOR = "processor_seconds";

  /** What was measured of one run. */
  record Figures(Map<String, String> given, Map<String, Double> values) {
    double get(String name) {
      return values.getOrDefault(name, Double.NaN);
    }
  }

  /** Adds a finished run's scores to its figures. */
  interface Scoring {
    void score(RunFolder run, Map<String, Double> values) throws IOException;
  }

  private final Workspace workspace;
  private final Path folder;
  private final Progress progress;

  KeptRuns(Workspace workspace, Path folder, Progress progress) {
    this.workspace = workspace;
    this.folder = folder;
    this.progress = progress;
  }

  RunFolder run(String name) {
    return new RunFolder(folder.resolve(name));
  }

  Figures measure(String name, TrainingConfig config, Scoring scoring) throws IOException {
    RunFolder run = run(name);
    Path file = folder.resolve(name + ".json");
    if (Files.exists(file)
        && RunFolder.isRun(run.path())
        && config.given().equals(Json.read(file, Figures.class).given)) {
      return Json.read(file, Figures.class);
    } else if (RunFolder.isRun(run.path())) {
      run.delete();
    }
    Trainer trainer = new Trainer(workspace);
    int steps = trainer.create(config, run.path(), progress).manifest().steps();
    Map<String, Double> values = new TreeMap<>();
    double start = processorSeconds();
    Manifest.Status status =
        trainer.train(
            run,
            progress,
            line -> {
              progress.report(name, line.step(), steps);
              values.put(SECONDS, line.seconds());
            });
    values.put(PROCESSOR, processorSeconds() - start);
    if (status.state() != RunState.FINISHED) {
      throw new IOException(name + " did not finish: " + status.message());
    }
    scoring.score(run, values);
    Figures figures = new Figures(config.given(), values);
    Json.write(file, figures);
    return figures;
  }

  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
  }
}
