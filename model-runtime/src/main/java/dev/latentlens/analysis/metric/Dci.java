package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.fit.Boosting;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Eastwood and Williams (2018), with the boosted trees of disentanglement_lib. */
final class Dci extends Metric {
  private static final Measure DISENTANGLEMENT =
      Measure.higher(
          "dci_disentanglement",
          "How nearly each dimension matters for one factor only, from 0 to 1.");
  private static final Measure COMPLETENESS =
      Measure.higher(
          "dci_completeness", "How nearly each factor rests on one dimension only, from 0 to 1.");
  private static final Measure INFORMATIVENESS =
      Measure.higher(
          "dci_informativeness",
          "How well the factors of new items can be read from their codes: accuracy, or R² for a continuous one.");
  private static final Measure FITTED =
      Measure.higher(
          "dci_informativeness_train", "The same on the items that the trees were fitted on.");
  private static final double FLOOR = 1e-11;

  Dci() {
    super("dci", "DCI", List.of(DISENTANGLEMENT, COMPLETENESS, INFORMATIVENESS, FITTED));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample sample = trial.labelled();
    Sample.Split split = sample.split(trial.effort.boosted);
    List<Fit> fits = new ArrayList<>();
    Boosting boosting =
        new Boosting(
            split.training().codes(),
            split.test().codes(),
            (activity, done, total) ->
                progress.report(
                    activity, fits.size() * total + done, sample.factors().size() * total));
    for (Truth factor : split.training().factors()) {
      fits.add(
          factor.continuous()
              ? boosting.regress(factor.numbers())
              : boosting.classify(factor.classes(), factor.size()));
    }
    sheet.put(INFORMATIVENESS, informativeness(fits, Fit::tested, split.test()));
    sheet.put(FITTED, informativeness(fits, Fit::trained, split.training()));
    fill(sheet, sample, fits, DISENTANGLEMENT, COMPLETENESS, progress);
  }

  /** Writes the two measures that follow from the importances. */
  static void fill(
      Sheet sheet,
      Sample sample,
      List<Fit> fits,
      Measure disentanglement,
      Measure completeness,
      Progress progress) {
    double[][] table = sample.table((d, f) -> fits.get(f).importance()[d], progress);
    sheet.show(
        "How much each dimension matters in predicting each factor.", sample.factors(), table);
    if (sample.codes().width() > 1) {
      sheet.put(
          completeness,
          focus(fits.stream().map(fit -> fit.normalised().importance()).toArray(double[][]::new)));
    } else {
      sheet.omit(completeness, "it compares dimensions, and the codes have only one");
    }
    sample.withSeveralFactors();
    sheet.put(disentanglement, focus(table));
  }

  private static double informativeness(
      List<Fit> fits, Function<Fit, double[]> predictions, Sample rows) {
    return IntStream.range(0, fits.size())
        .mapToDouble(
            f -> {
              Truth factor = rows.factors().get(f);
              return factor.continuous()
                  ? Fit.explained(predictions.apply(fits.get(f)), factor.numbers())
                  : Fit.accuracy(predictions.apply(fits.get(f)), factor.classes());
            })
        .average()
        .orElseThrow();
  }

  /** Returns one less each row's entropy, in the base of its length, weighted by the row's sum. */
  static double focus(double[][] table) {
    double total = Arrays.stream(table).flatMapToDouble(Arrays::stream).sum();
    return total == 0
        ? 0
        : Arrays.stream(table)
            .mapToDouble(
                row -> {
                  double sum = Arrays.stream(row).sum();
                  double entropy =
                      -Arrays.stream(row)
                          .map(value -> (value + FLOOR) / (sum + row.length * FLOOR))
                          .map(share -> share * Math.log(share))
                          .sum();
                  return sum / total * Math.max(0, 1 - entropy / Math.log(row.length));
                })
            .sum();
  }
}
