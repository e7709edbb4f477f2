package dev.latentlens.analysis.metric;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a metric writes its results. It lets no NaN through. */
final class Sheet {
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final Map<String, String> reasons = new LinkedHashMap<>();
  private Outcome.@Nullable Table table;
  private @Nullable String advice;

  void put(Measure measure, double value) {
    if (Double.isFinite(value)) {
      values.put(measure.name(), value + 0.0);
    } else {
      omit(
          measure, "it is undefined for these codes, as something that it divides by never varies");
    }
  }

  /** Writes a result beside its baseline, with what to try if it is no higher. */
  void compare(
      Measure measure,
      double value,
      Measure baseline,
      double trivial,
      String rival,
      String remedy) {
    put(measure, value);
    put(baseline, trivial);
    if (value <= trivial) {
      advice = measure.name() + " does not beat " + rival + "; " + remedy;
    }
  }

  void omit(Measure measure, String reason) {
    reasons.put(measure.name(), reason);
  }

  void show(String meaning, List<Truth> factors, double[][] byDimension) {
    show(new Outcome.Table(meaning, factors.stream().map(Truth::name).toList(), byDimension));
  }

  void show(Outcome.Table matrix) {
    table = matrix;
  }

  /** Returns the results, with a reason for each measure that has neither a value nor its own. */
  Outcome outcome(List<Measure> measures, String reason) {
    measures.stream()
        .map(Measure::name)
        .filter(name -> !values.containsKey(name))
        .forEach(name -> reasons.putIfAbsent(name, reason));
    return new Outcome(values, reasons, table, advice);
  }
}
