package dev.latentlens.analysis.metric;

import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Ridgeway and Mozer (2018). */
final class Modularity extends Metric {
  private static final Measure MODULARITY =
      Measure.higher(
          "modularity",
          "How nearly each dimension tells about one factor only, from 0 to 1. Unused dimensions count too.");

  Modularity() {
    super("modularity", "Modularity", List.of(MODULARITY));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample sample = trial.labelled().withSeveralFactors();
    double[][] table = Information.table(sample, progress);
    sheet.put(
        MODULARITY,
        Arrays.stream(table)
            .mapToDouble(
                row -> {
                  DoubleSummaryStatistics squares =
                      Arrays.stream(row).map(value -> value * value).summaryStatistics();
                  return squares.getMax() > 0
                      ? 1
                          - (squares.getSum() - squares.getMax())
                              / squares.getMax()
                              / (row.length - 1)
                      : 0;
                })
            .average()
            .orElseThrow());
    sheet.show(Information.TABLE, sample.factors(), table);
  }
}
