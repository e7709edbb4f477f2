package dev.latentlens.analysis.metric;

import dev.latentlens.task.Progress;
import java.util.List;
import java.util.stream.IntStream;

/** The mutual information gap of Chen et al. (2018). */
final class Mig extends Metric {
  private static final Measure GAP =
      Measure.higher(
          "mig",
          "How much more a factor's best dimension tells about it than its second best, from 0 to 1.");

  Mig() {
    super("mig", "MIG", List.of(GAP));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample sample = trial.labelled().withSeveralDimensions();
    double[][] table = Information.table(sample, progress);
    sheet.put(
        GAP,
        IntStream.range(0, sample.factors().size())
            .mapToDouble(
                f -> Sample.gap(table, f) / Information.entropy(sample.factors().get(f).classes()))
            .average()
            .orElseThrow());
    sheet.show(Information.TABLE, sample.factors(), table);
  }
}
