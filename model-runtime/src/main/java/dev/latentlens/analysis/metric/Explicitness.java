package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Variable;
import dev.latentlens.analysis.fit.Logistic;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Ridgeway and Mozer (2018). */
final class Explicitness extends Metric {
  private static final Measure TESTED =
      Measure.higher(
          "explicitness",
          "How well a linear classifier on the whole code picks out each value of each factor, as the area under its ROC curve. Chance is 0.5.");
  private static final Measure FITTED =
      Measure.higher(
          "explicitness_train", "The same on the items that the classifier was fitted on.");

  Explicitness() {
    super("explicitness", "Explicitness", List.of(TESTED, FITTED));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample.Split split = trial.labelled().split(trial.effort.training);
    UnaryOperator<Sample> standardised =
        rows ->
            new Sample(
                Moments.standardised(rows.codes(), split.training().codes()), rows.factors());
    Sample training = standardised.apply(split.training());
    List<Logistic> classifiers = fit(training, progress);
    sheet.put(TESTED, area(classifiers, standardised.apply(split.test())));
    sheet.put(FITTED, area(classifiers, training));
  }

  private static List<Logistic> fit(Sample rows, Progress progress) {
    int count = rows.factors().size();
    return IntStream.range(0, count)
        .mapToObj(
            f ->
                new Logistic(
                    rows.codes(),
                    rows.factors().get(f).classes(),
                    rows.factors().get(f).size(),
                    (activity, done, total) ->
                        progress.report(activity, f * total + done, count * total)))
        .toList();
  }

  /** Classes that none or all of the rows have are passed over. */
  private static double area(List<Logistic> classifiers, Sample rows) {
    int count = rows.codes().rows();
    return IntStream.range(0, classifiers.size())
        .parallel()
        .mapToObj(
            f -> {
              double[][] chances =
                  IntStream.range(0, count)
                      .mapToObj(row -> classifiers.get(f).chances(rows.codes(), row))
                      .toArray(double[][]::new);
              int[][] groups = rows.factors().get(f).groups();
              return IntStream.range(0, groups.length)
                  .filter(k -> groups[k].length > 0 && groups[k].length < count)
                  .mapToDouble(
                      k -> {
                        // Log odds keep apart the probabilities that a float would round to 0 or 1.
                        float[] odds = new float[count];
                        IntStream.range(0, count)
                            .forEach(
                                row ->
                                    odds[row] =
                                        (float)
                                            (Math.log(chances[row][k])
                                                - Math.log1p(-chances[row][k])));
                        float[] ranks = new Variable(odds, false).ranks().values();
                        double members = groups[k].length;
                        return (Arrays.stream(groups[k]).mapToDouble(row -> ranks[row]).sum()
                                - members * (members - 1) / 2)
                            / members
                            / (count - members);
                      })
                  .average();
            })
        .flatMapToDouble(OptionalDouble::stream)
        .average()
        .orElseThrow(
            () -> new Inapplicable("no factor varies among the few items that it is tested on"));
  }

  /** InfoGAN-CR's form. */
  static final class Published extends Metric {
    private static final Measure UNSCALED =
        Measure.higher(
            "explicitness_cr",
            "Explicitness on unscaled codes, with nothing held out. Chance is 0.5.");

    Published() {
      super("explicitness_cr", "Explicitness, as in InfoGAN-CR", List.of(UNSCALED));
    }

    @Override
    void fill(Sheet sheet, Trial trial, Progress progress) {
      Sample rows = trial.labelled().first(trial.effort.items());
      sheet.put(UNSCALED, area(fit(rows, progress), rows));
    }
  }
}
