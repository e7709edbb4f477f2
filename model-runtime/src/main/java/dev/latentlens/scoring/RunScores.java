package dev.latentlens.scoring;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Outcome;
import dev.latentlens.analysis.metric.Trial;
import dev.latentlens.data.Column;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Reference;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Json;
import dev.latentlens.model.Classifier;
import dev.latentlens.model.Flows;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.HeldOut;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The scores of one checkpoint, kept in its run's cache. Use it from one thread at a time. */
public final class RunScores {
  /** Raise this when a score would come out differently, so that cached ones are not used. */
  private static final int REVISION = 1;

  private final SavedModel saved;
  private final Dataset dataset;
  private final ModelSource source;
  private final Trial trial;
  private final String key;
  private final Progress progress;
  private final List<String> remarks = new ArrayList<>();

  /** An outcome, and what had been left out on the way to it. */
  private record Entry(Outcome outcome, List<String> remarks) {
    Entry {
      Json.require(outcome, "outcome");
      Json.require(remarks, "remarks");
    }
  }

  /**
   * Prepares to score.
   *
   * @param factors the names of the columns to score against; if empty, all that can be factors
   * @param judge a classifier, for the Inception score
   */
  public RunScores(
      SavedModel saved,
      Dataset dataset,
      List<String> factors,
      Effort effort,
      Optional<Classifier> judge,
      Progress progress) {
    this.saved = saved;
    this.dataset = dataset;
    this.progress = progress;
    source =
        new ModelSource(
            saved.model(),
            dataset,
            () -> saved.cachedCodes(dataset),
            () ->
                SavedModel.history(saved.run()).contains(0)
                    ? Optional.of(SavedModel.loadPast(saved.run(), 0).model())
                    : Optional.empty(),
            judge,
            HeldOut.of(saved.run(), dataset),
            effort,
            progress);
    trial = new Trial(source, dataset.columns(), factors, effort, this::remark);
    // Labels can be edited while the pictures, and so the fingerprint, stay the same.
    Digest digest = new Digest().add(REVISION).add(effort.name()).add(Json.line(factors));
    dataset
        .columns()
        .forEach(
            column ->
                digest
                    .add(column.name())
                    .add(
                        IntStream.range(0, column.count())
                            .map(item -> Double.hashCode(column.value(item)))
                            .reduce(0, (hash, next) -> 31 * hash + next)));
    dataset
        .cube()
        .flatMap(Cube::reference)
        .flatMap(Reference::spectra)
        .ifPresent(spectra -> digest.add(Arrays.hashCode(spectra.values())));
    key = digest.hex();
  }

  /**
   * Returns the metrics that suit a model and its data. The usual ones mean nothing for unmixing,
   * and little for a pretrained encoder's hundreds of dimensions against one label.
   */
  public static List<Metric> suiting(
      Optional<SavedModel> saved, List<Column> columns, List<Metric> usual) {
    Predicate<Class<?>> can =
        capability -> saved.flatMap(found -> found.model().as(capability)).isPresent();
    return can.test(Unmixer.class)
        ? List.of(Metrics.UNMIXING)
        : Metrics.suiting(
            can.test(Flows.class),
            columns,
            can.test(FrozenEncoder.class) && !Metrics.hasFactors(columns) ? List.of() : usual);
  }

  private void remark(String text) {
    if (!remarks.contains(text)) {
      remarks.add(text);
      progress.warn(text);
    }
  }

  public String name() {
    return saved.run().name();
  }

  ModelSource source() {
    return source;
  }

  Dataset dataset() {
    return dataset;
  }

  public Outcome of(Metric metric) {
    String name = "score-" + metric.name() + "-" + key;
    Optional<Entry> known = saved.cache(dataset).record(name, Entry.class);
    known.ifPresent(entry -> entry.remarks.forEach(this::remark));
    return known
        .map(Entry::outcome)
        .orElseGet(
            () -> {
              Outcome outcome = metric.score(trial, progress);
              // That one depends on its classifier as well.
              if (!metric.equals(Metrics.INCEPTION)) {
                saved.cache(dataset).keep(name, new Entry(outcome, remarks));
              }
              return outcome;
            });
  }
}
