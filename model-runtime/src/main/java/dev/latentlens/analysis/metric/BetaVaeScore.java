package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.fit.Logistic;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Higgins et al. (2017). */
final class BetaVaeScore extends Metric {
  private static final Measure TESTED =
      Measure.higher(
          "beta_vae",
          "How often a linear classifier can tell, from the differences of pairs' codes, which factor they shared. Chance is one over the number of factors.");
  private static final Measure FITTED =
      Measure.higher("beta_vae_train", "The same on the pairs that the classifier was fitted on.");
  private static final int PAIRS = 64;

  BetaVaeScore() {
    super("beta_vae", "β-VAE score", List.of(TESTED, FITTED));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Sample sample = trial.labelled();
    Groups groups = new Groups(sample);
    int fitted = trial.effort.votes;
    int[] labels = IntStream.generate(groups::anyFactor).limit(3L * fitted / 2).toArray();
    Matrix points = points(labels, factor -> groups.pairs(factor, PAIRS), progress);
    Logistic classifier =
        new Logistic(
            points.slice(0, fitted),
            Arrays.copyOf(labels, fitted),
            sample.factors().size(),
            progress);
    sheet.put(
        TESTED,
        classifier.accuracy(
            points.slice(fitted, labels.length),
            Arrays.copyOfRange(labels, fitted, labels.length)));
    sheet.put(FITTED, classifier.accuracy(points, Arrays.copyOf(labels, fitted)));
    show(sheet, sample, points, labels, progress);
  }

  /**
   * Returns for each label the mean absolute difference of consecutive rows that share that factor.
   */
  private static Matrix points(int[] labels, IntFunction<Matrix> pairsSharing, Progress progress) {
    List<float[]> points = new ArrayList<>();
    for (int factor : labels) {
      progress.report("Pairing", points.size(), labels.length);
      Matrix pairs = pairsSharing.apply(factor);
      float[] point = new float[pairs.width()];
      for (int at = 0; at < pairs.values().length; at += 2 * point.length) {
        for (int d = 0; d < point.length; d++) {
          point[d] +=
              2
                  * Math.abs(pairs.values()[at + d] - pairs.values()[at + point.length + d])
                  / pairs.rows();
        }
      }
      points.add(point);
    }
    return Matrix.ofRows(points);
  }

  private static void show(
      Sheet sheet, Sample sample, Matrix points, int[] labels, Progress progress) {
    double[][] gaps =
        sample.table(
            (d, f) ->
                IntStream.range(0, labels.length)
                    .filter(row -> labels[row] == f)
                    .mapToDouble(row -> points.values()[row * points.width() + d])
                    .average()
                    .orElse(0),
            progress);
    sheet.show(
        "By what share a pair's difference in each dimension shrinks when it has each factor in common.",
        sample.factors(),
        Arrays.stream(gaps)
            .map(
                row ->
                    Arrays.stream(row)
                        .map(
                            gap ->
                                gap < row[Fit.highest(row)] ? 1 - gap / row[Fit.highest(row)] : 0)
                        .toArray())
            .toArray(double[][]::new));
  }

  /** InfoGAN-CR's form, on the groups of its FactorVAE score. */
  static final class Published extends Metric {
    private static final Measure ACCURACY =
        Measure.higher(
            "beta_vae_cr", "The β-VAE score on 500 groups of 100, with nothing held out.");

    Published() {
      super("beta_vae_cr", "β-VAE score, as in InfoGAN-CR", List.of(ACCURACY));
    }

    @Override
    void fill(Sheet sheet, Trial trial, Progress progress) {
      Sample sample = trial.labelled();
      Groups groups = new Groups(sample);
      int[] labels =
          IntStream.range(0, FactorVaeScore.Published.GROUPS)
              .map(group -> group % sample.factors().size())
              .toArray();
      Matrix points =
          points(labels, factor -> groups.sharing(factor, FactorVaeScore.Published.SIZE), progress);
      sheet.put(
          ACCURACY,
          new Logistic(points, labels, sample.factors().size(), progress).accuracy(points, labels));
      show(sheet, sample, points, labels, progress);
    }
  }
}
