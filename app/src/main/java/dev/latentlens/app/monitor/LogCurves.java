package dev.latentlens.app.monitor;

import dev.latentlens.run.Measurement;
import dev.latentlens.viz.chart.Curves;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Turns a run's log into lines. */
public final class LogCurves {
  private static final int MAX_POINTS = 300;

  private LogCurves() {}

  /** Averages neighbouring lines, so that a long run draws as quickly as a short one. */
  public static Curves.Series of(
      String name, List<Measurement> lines, ToDoubleFunction<Measurement> value) {
    List<Measurement> known =
        lines.stream().filter(line -> !Double.isNaN(value.applyAsDouble(line))).toList();
    int points = Math.min(MAX_POINTS, known.size());
    double[] steps = new double[points];
    double[] values = new double[points];
    for (int i = 0; i < points; i++) {
      List<Measurement> group =
          known.subList(i * known.size() / points, (i + 1) * known.size() / points);
      steps[i] = group.get(group.size() - 1).step();
      values[i] = group.stream().mapToDouble(value).average().orElseThrow();
    }
    return new Curves.Series(name, steps, values);
  }
}
