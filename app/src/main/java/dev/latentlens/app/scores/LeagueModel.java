package dev.latentlens.app.scores;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Outcome;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.session.Consent;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunEntry;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.scoring.Consensus;
import dev.latentlens.scoring.Contenders;
import dev.latentlens.scoring.RunScores;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.sweep.Outcomes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Scores several runs, and ranks them by how well they agree. */
final class LeagueModel {
  /** A run in the table. Its scores fill in as they come. */
  static final class Row {
    final RunFolder run;
    final String method;
    final Map<String, String> settings;
    final BooleanProperty ticked = new SimpleBooleanProperty();
    final ObjectProperty<Map<String, Double>> scores = new SimpleObjectProperty<>(Map.of());

    Row(RunEntry entry) {
      run = entry.folder();
      method = entry.methodTitle();
      Manifest manifest = Objects.requireNonNull(entry.manifest());
      settings =
          Outcomes.settingsOf(
              new TrainingConfig(
                  manifest.data().spec(), manifest.method(), manifest.typedSettings()));
    }

    double score(Measure measure) {
      return scores.get().getOrDefault(measure.name(), Double.NaN);
    }

    private void add(Map<String, Double> more) {
      Map<String, Double> all = new HashMap<>(scores.get());
      all.putAll(more);
      scores.set(all);
    }
  }

  /** How some runs agree by one way, or why they cannot be compared by it. */
  record Agreement(List<RunFolder> runs, Optional<Consensus> consensus, String reason) {}

  final ObservableList<Row> rows = FXCollections.observableArrayList();
  final ObjectProperty<Map<Consensus.Way, Agreement>> agreements =
      new SimpleObjectProperty<>(Map.of());
  final BooleanProperty everyMetric = new SimpleBooleanProperty();
  final StringProperty remarks = new SimpleStringProperty("");
  final Lane lane;
  private final Library library;

  LeagueModel(Library library) {
    this.library = library;
    lane =
        library.background().lane("league").warningTo(text -> remarks.set(Phrases.sentence(text)));
    library.runs().addListener((InvalidationListener) unused -> list());
    list();
  }

  /** Keeps the rows that there are. A new one is ticked if it has the open run's data. */
  private void list() {
    List<RunEntry> entries =
        library.runs().stream().filter(entry -> entry.manifest() != null).toList();
    rows.removeIf(row -> entries.stream().noneMatch(entry -> entry.folder().equals(row.run)));
    String data =
        library
            .session()
            .entry()
            .get()
            .map(RunEntry::manifest)
            .map(manifest -> manifest.data().fingerprint())
            .orElse("");
    for (RunEntry entry : entries) {
      if (rows.stream().noneMatch(row -> row.run.equals(entry.folder()))) {
        Row row = new Row(entry);
        row.ticked.set(entry.isOn(data));
        rows.add(row);
      }
    }
  }

  private List<Metric> metrics() {
    return RunScores.suiting(
        library.session().model().get(),
        library.session().columns(),
        everyMetric.get() ? Metrics.USUAL : Metrics.QUICK);
  }

  /** Returns the table's columns of numbers. */
  List<Measure> measures() {
    return Stream.concat(
            Standing.AGREEMENTS.stream(),
            metrics().stream().map(metric -> metric.measures().get(0)))
        .toList();
  }

  /** Forgets the scores, since those of different sizes must not share a table. */
  void clear() {
    lane.cancel();
    rows.forEach(row -> row.scores.set(Map.of()));
    agreements.set(Map.of());
    remarks.set("");
  }

  void score(Effort effort) {
    clear();
    List<Row> ticked = rows.stream().filter(row -> row.ticked.get()).toList();
    List<Metric> metrics = metrics();
    remarks.set(ticked.isEmpty() ? "Tick the runs to score." : "");
    lane.submit(
        job -> {
          try (Contenders contenders = new Contenders()) {
            List<Row> scored =
                ticked.stream()
                    .filter(row -> score(row, contenders, metrics, effort, job))
                    .toList();
            for (Consensus.Way way : Consensus.Way.values()) {
              agree(way, scored, contenders, effort, job);
            }
          }
          return true;
        },
        done -> {});
  }

  /** Tells whether the run could be opened. One that cannot does not stop the others. */
  private boolean score(
      Row row, Contenders contenders, List<Metric> metrics, Effort effort, Lane.Job job) {
    RunScores scores;
    try {
      if (!new Consent(library.workspace()).covers(row.run)) {
        throw new BadInputException("it contains code; open it and agree to that first");
      }
      scores = contenders.add(row.run, new Datasets(library.workspace()), List.of(), effort, job);
    } catch (BadInputException e) {
      job.publish(
          () ->
              library
                  .notices()
                  .add(row.run.name() + " was left out: " + BadInputException.reason(e)));
      return false;
    }
    for (Metric metric : metrics) {
      Outcome outcome = scores.of(metric);
      Optional.ofNullable(outcome.reasons().get(metric.measures().get(0).name()))
          .ifPresent(
              reason ->
                  job.warn(
                      metric.title() + " does not apply to " + row.run.name() + ": " + reason));
      job.publish(() -> row.add(outcome.values()));
    }
    return true;
  }

  private void agree(
      Consensus.Way way, List<Row> scored, Contenders contenders, Effort effort, Lane.Job job) {
    List<RunFolder> runs = scored.stream().map(row -> row.run).toList();
    try {
      Consensus consensus = Consensus.of(way, contenders.all(), effort, job);
      job.publish(
          () -> {
            IntStream.range(0, runs.size())
                .forEach(
                    i -> scored.get(i).add(Map.of(way.measure().name(), consensus.scores()[i])));
            put(way, new Agreement(runs, Optional.of(consensus), ""));
          });
    } catch (Inapplicable e) {
      job.publish(
          () -> put(way, new Agreement(runs, Optional.empty(), BadInputException.reason(e))));
    }
  }

  private void put(Consensus.Way way, Agreement agreement) {
    Map<Consensus.Way, Agreement> all = new HashMap<>(agreements.get());
    all.put(way, agreement);
    agreements.set(all);
  }

  Outcomes outcomes() {
    return new Outcomes(
        rows.stream()
            .filter(row -> !row.scores.get().isEmpty())
            .map(
                row ->
                    new Outcomes.Run(
                        row.run.name(), row.settings, "", new TreeMap<>(row.scores.get())))
            .toList());
  }

  /** Returns the scored runs under a header row. */
  List<List<Object>> table() {
    return Standing.table(
        rows.stream()
            .filter(row -> !row.scores.get().isEmpty())
            .map(row -> new Standing(row.run.name(), row.method, row.scores.get()))
            .toList(),
        measures());
  }
}
