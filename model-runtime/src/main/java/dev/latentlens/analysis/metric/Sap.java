package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Variable;
import dev.latentlens.analysis.fit.Svm;
import dev.latentlens.task.Progress;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The separated attribute predictability of Kumar et al. (2018), in both of its forms. */
final class Sap extends Metric {
  private static final Measure DISCRETE =
      Measure.higher(
          "sap",
          "How much better a factor's best dimension classifies it than its second best. Factors with many values keep it far below 1.");
  private static final Measure CONTINUOUS =
      Measure.higher(
          "sap_continuous",
          "How much more of a factor's variance a line on its best dimension explains than one on its second best, from 0 to 1.");
  private static final String TABLE =
      "How well each dimension alone predicts each factor: accuracy for classes, and otherwise R².";
  private static final double LEAST_VARIANCE = 1e-12;

  Sap() {
    super("sap", "SAP", List.of(DISCRETE, CONTINUOUS));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample.Split split = trial.labelled().withSeveralDimensions().split(trial.effort.training);
    double[][] table = table(split, factor -> !factor.continuous(), progress);
    sheet.put(DISCRETE, meanGap(table));
    sheet.put(CONTINUOUS, meanGap(table(split, factor -> false, progress)));
    sheet.show(TABLE, split.training().factors(), table);
  }

  private static double meanGap(double[][] table) {
    return IntStream.range(0, table[0].length)
        .mapToDouble(f -> Sample.gap(table, f))
        .average()
        .orElseThrow();
  }

  private static double[][] table(
      Sample.Split split, Predicate<Truth> classified, Progress progress) {
    return split
        .training()
        .table(
            (d, f) -> {
              Truth factor = split.training().factors().get(f);
              float[] values = split.training().codes().column(d);
              if (classified.test(factor)) {
                return new Svm(values, factor.classes(), factor.size())
                    .accuracy(
                        split.test().codes().column(d), split.test().factors().get(f).classes());
              }
              double r =
                  Correlation.PEARSON.between(
                      new Variable(values, false), new Variable(factor.values(), false));
              return Double.isNaN(r) || Moments.of(values).variance() <= LEAST_VARIANCE ? 0 : r * r;
            },
            progress);
  }

  /**
   * InfoGAN-CR's form, which classifies only the factors that have no order, and holds nothing out.
   */
  static final class Published extends Metric {
    private static final Measure MIXED =
        Measure.higher(
            "sap_cr", "SAP by R² for ordered factors, and by accuracy for named classes.");

    Published() {
      super("sap_cr", "SAP, as in InfoGAN-CR", List.of(MIXED));
    }

    @Override
    void fill(Sheet sheet, Trial trial, Progress progress) {
      Sample rows = trial.labelled().withSeveralDimensions().first(trial.effort.items());
      double[][] table = table(new Sample.Split(rows, rows), Truth::nominal, progress);
      sheet.put(MIXED, meanGap(table));
      sheet.show(TABLE, rows.factors(), table);
    }
  }
}
