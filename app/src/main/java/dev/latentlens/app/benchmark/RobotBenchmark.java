package dev.latentlens.app.benchmark;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Trial;
import dev.latentlens.app.text.Markdown;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.srl.Srl;
import dev.latentlens.training.srl.Term;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Learns the mobile robot's state by every loss and baseline, and scores each on a recording that
 * none has seen.
 */
public final class RobotBenchmark {
  private static final DataSpec TRAINING =
      new DataSpec("builtin:mobile-robot", Map.of("frames", "5000", "cameras", "2"));
  private static final DataSpec UNSEEN = new DataSpec(TRAINING.source(), Map.of("seed", "1"));
  private static final List<String> SCORES =
      List.of(
          "position_r2",
          "gt_corr_mean",
          "knn_mse",
          "knn_mse_other_episodes",
          "reward_balanced_accuracy");

  private final KeptRuns kept;
  private final Dataset unseen;
  private final Progress progress;
  private final Report report;

  public RobotBenchmark(Workspace workspace, Path folder, Progress progress, Report report) {
    unseen = new Datasets(workspace).open(UNSEEN, DataOptions.forTraining(), progress);
    this.progress = progress;
    this.report = report;
    kept = new KeptRuns(workspace, folder, progress);
  }

  public void run() throws IOException {
    Markdown.header(
            Stream.of(
                    List.of("Losses", "Other settings"),
                    SCORES.stream().map(name -> "`" + name + "`").toList(),
                    List.of("Seconds"))
                .flatMap(List::stream))
        .forEach(report::line);
    for (Term term : Term.values()) {
      if (term == Term.PERCEPTUAL) {
        measure("vae perceptual", Map.of("dae", kept.run(Term.DAE.word()).path().toString()));
      } else {
        measure(term.word(), Map.of());
      }
    }
    measure("inverse forward", Map.of());
    measure("priors episode-prior", Map.of());
    measure("autoencoder:1:197 reward:2:-1 inverse:1:3", Map.of());
    for (String network : List.of("cnn", "mlp", "linear")) {
      measure(Term.PRIORS.word(), Map.of("network", network));
    }
    measure(Term.PRIORS.word(), Map.of("network", "resnet", "steps", "100"));
    for (String baseline : List.of("pca", "supervised")) {
      line(
          "Baseline `" + baseline + "`",
          "",
          kept.measure(baseline, new TrainingConfig(TRAINING, baseline, Map.of()), this::score)
              .values());
    }

    line("The true states", "", scores(Imports.trueStates(unseen)));
  }

  private void measure(String losses, Map<String, String> more) throws IOException {
    Map<String, String> shown = new TreeMap<>(more);
    shown.remove("dae");
    String name =
        Stream.concat(Stream.of(losses.replaceAll("[^a-z-]+", "_")), shown.values().stream())
            .collect(Collectors.joining("-"));
    line(
        "`" + losses + "`",
        shown.entrySet().stream()
            .map(setting -> "`" + setting + "`")
            .collect(Collectors.joining(" ")),
        kept.measure(
                name,
                new TrainingConfig(TRAINING, Srl.NAME, more).with(Map.of("losses", losses)),
                this::score)
            .values());
  }

  private void line(String title, String settings, Map<String, Double> values) {
    report.line(
        Markdown.row(
            Stream.of(
                    List.of(title, settings),
                    SCORES.stream()
                        .map(name -> Phrases.score(values.getOrDefault(name, Double.NaN)))
                        .toList(),
                    List.of(
                        values.containsKey(KeptRuns.SECONDS)
                            ? Phrases.number(Math.round(values.getOrDefault(KeptRuns.SECONDS, 0.0)))
                            : ""))
                .flatMap(List::stream)));
  }

  private void score(RunFolder run, Map<String, Double> values) {

    try (SavedModel saved = SavedModel.load(run, progress)) {
      values.putAll(
          scores(new CodeTable(saved.codes(unseen, progress).values(), unseen.columns())));
    }
  }

  private Map<String, Double> scores(CodeTable table) {
    Trial trial =
        new Trial(Trial.of(table.codes()), table.columns(), List.of(), Effort.FULL, progress::warn);
    Map<String, Double> values = new TreeMap<>();
    Metrics.ROBOT.forEach(metric -> values.putAll(metric.score(trial, progress).values()));
    return values;
  }
}
