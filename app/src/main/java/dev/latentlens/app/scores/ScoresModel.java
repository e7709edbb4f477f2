package dev.latentlens.app.scores;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Outcome;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Classifier;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.RunScores;
import dev.latentlens.training.Comparison;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** Scores the open run, one metric after another, while its scores are being looked at. */
final class ScoresModel {
  /** What is to be scored, and how. */
  private record Order(Subject subject, String weights) {}

  /** The part of an order whose change makes the scores on screen wrong, and not just older. */
  private record Subject(
      RunFolder run, OptionalInt past, Effort effort, List<Metric> metrics, List<String> factors) {}

  final BooleanProperty variants = new SimpleBooleanProperty();
  final BooleanProperty inception = new SimpleBooleanProperty();

  /** Empty stands for all. */
  final ObjectProperty<List<String>> factors = new SimpleObjectProperty<>(List.of());

  final ObjectProperty<Map<Metric, Outcome>> outcomes = new SimpleObjectProperty<>(Map.of());

  /** Says which step the scores are of, and what was left out. */
  final StringProperty remarks = new SimpleStringProperty("");

  final BooleanProperty stopped = new SimpleBooleanProperty();
  final Lane lane;

  private final Library library;
  private final RunSession session;
  private final ObservableValue<Effort> effort;
  private final ObservableValue<Boolean> showing;
  private @Nullable Order order;
  private boolean working;

  ScoresModel(Library library, ObservableValue<Effort> effort, ObservableValue<Boolean> showing) {
    this.library = library;
    this.effort = effort;
    this.showing = showing;
    session = library.session();
    lane =
        library
            .background()
            .lane("scores")
            .warningTo(text -> remarks.set(remarks.get() + " " + Phrases.sentence(text)));
    Parts.onChange(() -> factors.set(List.of()), session.dataset());
    Parts.onChange(
        this::update,
        session.model(),
        session.dataset(),
        effort,
        variants,
        inception,
        factors,
        showing);
    update();
  }

  List<Metric> metrics() {
    List<Metric> others =
        Stream.of(
                Metrics.USUAL,
                variants.get() ? Metrics.VARIANTS : List.<Metric>of(),
                inception.get() ? List.of(Metrics.INCEPTION) : List.<Metric>of())
            .flatMap(List::stream)
            .toList();
    return RunScores.suiting(session.model().get(), session.columns(), others);
  }

  void cancel() {
    halt();
    stopped.set(true);
  }

  void resume() {
    stopped.set(false);
    update();
  }

  private void halt() {
    lane.cancel();
    working = false;
    order = order == null ? null : new Order(order.subject, "");
  }

  private void update() {
    SavedModel saved = session.model().get().orElse(null);
    Dataset dataset = session.dataset().get().orElse(null);
    if (saved == null || dataset == null) {
      halt();
      order = null;
      outcomes.set(Map.of());
    } else if (showing.getValue()) {
      Order next =
          new Order(
              new Subject(
                  saved.run(),
                  saved.past() ? OptionalInt.of(saved.step()) : OptionalInt.empty(),
                  effort.getValue(),
                  metrics(),
                  factors.get()),
              saved.weightsDigest());
      if (order == null || !order.subject.equals(next.subject)) {
        outcomes.set(Map.of());
        start(next, saved, dataset);
      } else if (!working && !stopped.get() && !next.equals(order)) {
        // Scoring takes longer than the gap between checkpoints, so a newer one waits its turn.
        start(next, saved, dataset);
      }
    } else if (working) {
      halt();
    }
  }

  /** Trains the classifier for the Inception score, unless that has been done. */
  private Outcome judged(SavedModel saved, Dataset dataset, Subject subject, Lane.Job job) {
    Optional<Comparison> cnn =
        Comparison.judging(library.workspace(), saved, dataset, subject.factors);
    cnn.filter(found -> !found.isTrained())
        .ifPresent(found -> library.jobs().finish(found.prepare(job), job));
    cnn.ifPresent(found -> job.warn("the Inception score's classes are those of " + found.label()));
    try (SavedModel judge = cnn.map(found -> SavedModel.load(found.trained(), job)).orElse(null)) {
      return new RunScores(
              saved,
              dataset,
              subject.factors,
              subject.effort,
              Optional.ofNullable(judge).flatMap(run -> run.model().as(Classifier.class)),
              job)
          .of(Metrics.INCEPTION);
    }
  }

  private void start(Order next, SavedModel shown, Dataset dataset) {
    order = next;
    working = true;
    stopped.set(false);
    Subject subject = next.subject;
    lane.submit(
        job -> {
          try (SavedModel saved = shown.reopened(job)) {
            job.publish(
                () ->
                    remarks.set(
                        (saved.step() > 0
                                ? "Step " + Phrases.number(saved.step()) + ", on "
                                : "On ")
                            + Phrases.coverage(
                                    Math.min(
                                        dataset.count(),
                                        dataset.cube().isPresent()
                                            ? subject.effort.pixels()
                                            : subject.effort.items()),
                                    dataset.count())
                                .toLowerCase(Locale.ROOT)
                            + "."));
            RunScores scores =
                new RunScores(
                    saved, dataset, subject.factors, subject.effort, Optional.empty(), job);
            for (Metric metric : subject.metrics) {
              Outcome outcome =
                  metric.equals(Metrics.INCEPTION)
                      ? judged(saved, dataset, subject, job)
                      : scores.of(metric);
              job.publish(
                  () -> {
                    Map<Metric, Outcome> more = new HashMap<>(outcomes.get());
                    more.put(metric, outcome);
                    outcomes.set(more);
                  });
            }
          }
          return true;
        },
        done -> {
          working = false;
          update();
        },
        failure -> {
          cancel();
          library.notices().add(failure);
        });
  }

  /** Returns the scores so far, under a header row. */
  List<List<Object>> table() {
    List<List<Object>> rows =
        new ArrayList<>(List.of(List.of("score", "value", "meaning", "why it has none")));
    for (Metric metric : metrics()) {
      Optional.ofNullable(outcomes.get().get(metric))
          .ifPresent(
              outcome ->
                  metric
                      .measures(outcome)
                      .forEach(
                          measure ->
                              rows.add(
                                  List.of(
                                      measure.name(),
                                      outcome.values().getOrDefault(measure.name(), Double.NaN),
                                      measure.meaning() + " " + measure.better().advice(),
                                      outcome.reasons().getOrDefault(measure.name(), "")))));
    }
    return rows;
  }
}
