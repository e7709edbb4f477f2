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

  void put(Measure measure, double value) {
    if (Double.isFinite(value)) {
      values.put(measure.name(), value + 0.0);
    } else {
      omit(
          measure, "it is undefined for these codes, as something that it divides by never varies");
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
    return new Outcome(values, reasons, table);
  }
}
