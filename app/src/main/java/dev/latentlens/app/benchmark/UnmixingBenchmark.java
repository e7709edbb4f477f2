package dev.latentlens.app.benchmark;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.app.text.Markdown;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Mosaic;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.RunScores;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets ID-Net beside VCA with FCLS, over three seeds, on the built-in scenes and on any others. */
public final class UnmixingBenchmark {
  private static final List<String> SCORES =
      List.of("abundance_rmse", "spectral_angle", "image_nrmse");
  private static final int SEEDS = 3;

  private final Workspace workspace;
  private final KeptRuns kept;
  private final Progress progress;

  public UnmixingBenchmark(Workspace workspace, Path folder, Progress progress) {
    this.workspace = workspace;
    this.progress = progress;
    kept = new KeptRuns(workspace, folder, progress);
  }

  /** Takes the files of other scenes, each followed by that of its reference. */
  public void run(List<String> files, Report report) throws IOException {
    if (files.size() % 2 != 0) {
      throw new BadInputException(
          "the unmixing part takes --data SCENE --data REFERENCE for each scene");
    }
    List<DataSpec> scenes =
        new ArrayList<>(
            List.of(
                new DataSpec("builtin:bilinear-cube"), new DataSpec("builtin:variability-cube")));
    Mosaic.rows(files, 2)
        .forEach(
            pair ->
                scenes.add(
                    new DataSpec(pair.get(0), Map.of(ReadOptions.TRUTH.name(), pair.get(1)))));
    Markdown.header(
            Stream.of(List.of("Scene", "Method"), SCORES, List.of("Seconds")).flatMap(List::stream))
        .forEach(report::line);
    for (DataSpec scene : scenes) {
      String name = DataSpec.shortName(scene.source());
      for (String method : List.of("fcls", "id-net")) {
        List<KeptRuns.Figures> seeds = new ArrayList<>();
        for (int seed = 0; seed < SEEDS; seed++) {
          seeds.add(
              kept.measure(
                  name + "-" + method + "-" + seed,
                  new TrainingConfig(scene, method, Map.of("seed", "" + seed)),
                  this::score));
        }
        report.line(
            Markdown.row(
                Stream.concat(
                    Stream.of(name, method),
                    Stream.concat(SCORES.stream(), Stream.of(KeptRuns.SECONDS))
                        .map(
                            score ->
                                seeds.stream()
                                    .map(figures -> Phrases.score(figures.get(score)))
                                    .collect(Collectors.joining(", "))))));
      }
    }
  }

  private void score(RunFolder run, Map<String, Double> values) {
    try (SavedModel saved = SavedModel.load(run, progress)) {
      Dataset dataset = new RunData(run, new Datasets(workspace)).open(progress);
      values.putAll(
          new RunScores(saved, dataset, List.of(), Effort.FULL, Optional.empty(), progress)
              .of(Metrics.UNMIXING)
              .values());
    }
  }
}
