package dev.latentlens.app.cli;

import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Outcome;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.task.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The flags that say which scores to work out, and the reporting of those that do not apply. */
final class ScoreFlags {
  @Option(
      names = "--metrics",
      split = ",",
      paramLabel = "NAME",
      description =
          "Metrics such as knn, linear, psnr, dci and mig, single scores, or all. Default: all but inception and InfoGAN-CR's variants.")
  private List<String> names = List.of();

  @Option(names = "--quick", description = "Use about a tenth of the published sample sizes.")
  private boolean quick;

  private final Set<Measure> given = new LinkedHashSet<>();

  /** Lists the measures that have had a value, in order. */
  List<Measure> given() {
    return List.copyOf(given);
  }

  Effort effort() {
    return quick ? Effort.QUICK : Effort.FULL;
  }

  private List<String> named() {
    return names.stream()
        .map(Metrics::keyOf)
        .filter(name -> !name.isEmpty() && !name.equals("all"))
        .toList();
  }

  /** Returns the metrics that were asked for, or else the usual ones. */
  List<Metric> metrics(List<Metric> usual) {
    List<Metric> asked = named().stream().map(Metrics::named).distinct().toList();
    return names.stream().map(Metrics::keyOf).anyMatch("all"::equals)
        ? Metrics.ALL
        : asked.isEmpty() ? usual : asked;
  }

  /**
   * Gathers the values. A score that was asked for by name must have one; the rest get a warning.
   */
  Map<String, Double> values(
      String subject, List<Metric> metrics, Function<Metric, Outcome> scorer, Terminal terminal) {
    Map<String, Double> values = new LinkedHashMap<>();
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Metric metric : metrics) {
      Outcome outcome = scorer.apply(metric);
      Optional.ofNullable(outcome.advice())
          .ifPresent(advice -> terminal.warn(subject + ": " + advice));
      for (Measure measure : metric.measures(outcome)) {
        String reason = outcome.reasons().get(measure.name());
        Optional.ofNullable(outcome.values().get(measure.name()))
            .ifPresent(
                value -> {
                  values.put(measure.name(), value);
                  given.add(measure);
                });
        String label = outcome.values().isEmpty() ? metric.name() : measure.name();
        if (reason != null && (named().contains(measure.name()) || named().contains(label))) {
          throw new BadInputException(
              subject
                  + ": "
                  + (named().contains(label) ? label : measure.name())
                  + " does not apply: "
                  + reason);
        } else if (reason != null) {
          byReason.computeIfAbsent(reason, unused -> new ArrayList<>()).add(label);
        }
      }
    }
    byReason.forEach(
        (reason, labels) ->
            terminal.warn(
                subject
                    + ": no "
                    + Phrases.some(labels.stream().distinct().toList())
                    + ": "
                    + reason));
    return values;
  }
}
