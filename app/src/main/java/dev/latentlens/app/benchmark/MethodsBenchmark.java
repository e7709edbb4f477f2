package dev.latentlens.app.benchmark;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.app.text.Markdown;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Mosaic;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Film;
import dev.latentlens.edit.Prior;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.Consensus;
import dev.latentlens.scoring.Contenders;
import dev.latentlens.scoring.RunScores;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Methods;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.sweep.Outcomes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trains each kind of disentangling method from three seeds, and writes their scores as Markdown.
 */
public final class MethodsBenchmark {
  private static final String DATA = "builtin:rooms";
  private static final int SEEDS = 3;
  private static final String DCI = "dci_disentanglement";

  private static final String UNTRAINED = "untrained_";
  private static final List<String> SCORES =
      List.of(DCI, "dci_informativeness", "mig", "factor_vae", "sap_continuous", "modularity");

  /** The auto-encoders see 72,000 pictures each. Pairs and triplets need no more than a β of 1. */
  private static final List<TrainingConfig> ENTRIES =
      List.of(
          entry("beta-vae", 1500, 48, Map.of()),
          entry("beta-tcvae", 1500, 48, Map.of()),
          entry("factor-vae", 1500, 48, Map.of()),
          entry("ada-gvae", 1500, 24, Map.of("beta", "1")),
          entry("tvae", 1500, 16, Map.of("beta", "1")),
          entry("infogan", 800, 32, Map.of()),
          entry("infogan-cr", 800, 32, Map.of()));

  private final Workspace workspace;
  private final Path folder;
  private final KeptRuns kept;
  private final Progress progress;

  /** Keeps the runs, their figures and a picture of each one's samples in {@code folder}. */
  public MethodsBenchmark(Workspace workspace, Path folder, Progress progress) {
    this.workspace = workspace;
    this.folder = folder;
    kept = new KeptRuns(workspace, folder, progress);
    this.progress = progress;
  }

  private static TrainingConfig entry(
      String method, int steps, int batch, Map<String, String> more) {
    Map<String, String> given = new TreeMap<>(more);
    given.putAll(
        Map.of(
            "size",
            "32",
            "steps",
            Integer.toString(steps),
            "batch",
            Integer.toString(batch),
            "history",
            "0"));
    return new TrainingConfig(DATA, method, given);
  }

  public void run(Report report) throws IOException {
    List<String> scores =
        new ArrayList<>(
            Markdown.header(
                Stream.of(
                        List.of("Method", "Steps × batch"),
                        SCORES.stream().map(name -> "`" + name + "`").toList(),
                        List.of("Untrained DCI", "Seconds", "Processor seconds"))
                    .flatMap(List::stream)));
    List<String> choices =
        new ArrayList<>(
            Markdown.header(
                Stream.concat(
                    Stream.of("Method", "DCI of seeds 1, 2, 3"),
                    Arrays.stream(Consensus.Way.values()).map(way -> way.title() + " picks"))));
    for (TrainingConfig entry : ENTRIES) {
      List<KeptRuns.Figures> seeds = new ArrayList<>();
      for (int seed = 1; seed <= SEEDS; seed++) {
        seeds.add(
            kept.measure(
                name(entry, seed),
                entry.with(Map.of("seed", Integer.toString(seed))),
                this::score));
      }
      String title = Methods.named(entry.method()).title();
      scores.add(
          Markdown.row(
              Stream.of(
                      Stream.of(
                          title, entry.given().get("steps") + " × " + entry.given().get("batch")),
                      Stream.concat(SCORES.stream(), Stream.of(UNTRAINED + DCI))
                          .map(name -> words(over(seeds, name))),
                      Stream.of(KeptRuns.SECONDS, KeptRuns.PROCESSOR)
                          .map(name -> Phrases.number(Math.round(over(seeds, name).mean()))))
                  .flatMap(part -> part)));
      double[] dci = seeds.stream().mapToDouble(figures -> figures.get(DCI)).toArray();
      choices.add(
          Markdown.row(
              Stream.concat(
                  Stream.of(
                      title,
                      Arrays.stream(dci)
                          .mapToObj(Phrases::score)
                          .collect(Collectors.joining(", "))),
                  choose(entry, dci).stream())));
    }
    Stream.of(scores, List.of(""), choices).flatMap(List::stream).forEach(report::line);
  }

  private static String name(TrainingConfig entry, int seed) {
    return entry.method() + "-" + seed;
  }

  private void score(RunFolder run, Map<String, Double> values) throws IOException {
    Dataset dataset = new RunData(run, new Datasets(workspace)).open(progress);
    try (SavedModel saved = SavedModel.load(run, progress);
        SavedModel untrained = SavedModel.loadPast(run, 0)) {
      RunScores scores =
          new RunScores(saved, dataset, List.of(), Effort.QUICK, Optional.empty(), progress);
      SCORES.stream()
          .map(Metrics::named)
          .distinct()
          .forEach(metric -> values.putAll(scores.of(metric).values()));
      new RunScores(untrained, dataset, List.of(), Effort.QUICK, Optional.empty(), progress)
          .of(Metrics.named(DCI))
          .values()
          .forEach((name, value) -> values.put(UNTRAINED + name, value));
      List<Recipe> samples =
          Drawings.samples(
              saved.model(),
              Recipe.neutral(saved.model()),
              IntStream.range(0, saved.model().latents()).mapToObj(Dimension::ofPrior).toList(),
              Prior.of(saved.model(), true),
              48,
              0);
      Film.write(
          folder.resolve(run.name() + ".png"),
          Mosaic.rows(Recipe.pictures(saved.model(), samples), 16),
          progress);
    }
  }

  /** Says for each way which seed it picks, and where that one's DCI stands. */
  private List<String> choose(TrainingConfig entry, double[] dci) {
    try (Contenders contenders = new Contenders()) {
      IntStream.rangeClosed(1, SEEDS)
          .forEach(
              seed ->
                  contenders.add(
                      kept.run(name(entry, seed)),
                      new Datasets(workspace),
                      List.of(),
                      Effort.QUICK,
                      progress));
      double median = Consensus.median(dci);
      return Arrays.stream(Consensus.Way.values())
          .map(way -> Consensus.of(way, contenders.all(), Effort.QUICK, progress).best())
          .map(
              best ->
                  (best + 1)
                      + ", "
                      + (dci[best] > median
                          ? "above the median"
                          : dci[best] < median ? "below the median" : "the median"))
          .toList();
    }
  }

  private static Outcomes.Spread over(List<KeptRuns.Figures> seeds, String name) {
    return Outcomes.Spread.of(seeds.stream().mapToDouble(figures -> figures.get(name)).toArray());
  }

  private static String words(Outcomes.Spread spread) {
    return String.format(Locale.ROOT, "%.2f ± %.2f", spread.mean(), spread.deviation());
  }
}
