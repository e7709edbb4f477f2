package dev.latentlens.analysis.metric;

import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A way of scoring codes. A new one is a class like this and a line in {@link Metrics}. */
public abstract class Metric {
  private final String name;
  private final String title;
  private final List<Measure> measures;

  Metric(String name, String title, List<Measure> measures) {
    this.name = name;
    this.title = title;
    this.measures = measures;
  }

  public final String name() {
    return name;
  }

  public final String title() {
    return title;
  }

  /** Lists what it gives, the headline first. */
  public final List<Measure> measures() {
    return measures;
  }

  /** Lists those, and then any that it gave for the columns of one dataset. */
  public final List<Measure> measures(Outcome outcome) {
    return Stream.concat(
            measures.stream(),
            outcome.values().keySet().stream()
                .filter(key -> measures.stream().noneMatch(measure -> measure.name().equals(key)))
                .flatMap(key -> describe(key).stream()))
        .toList();
  }

  /**
   * Says what a value that is not among its fixed measures means, if it could be one of this
   * metric's.
   */
  Optional<Measure> describe(String key) {
    return Optional.empty();
  }

  public final Outcome score(Trial trial, Progress progress) {
    Sheet sheet = new Sheet();
    try {
      fill(
          sheet,
          trial,
          (activity, done, total) ->
              progress.report(title + ": " + activity.toLowerCase(Locale.ROOT), done, total));
      return sheet.outcome(measures, "the data does not have what it needs");
    } catch (Inapplicable e) {
      return sheet.outcome(measures, BadInputException.reason(e));
    }
  }

  /** Works the measures out, or throws {@link Inapplicable} for those that are left. */
  abstract void fill(Sheet sheet, Trial trial, Progress progress);
}
