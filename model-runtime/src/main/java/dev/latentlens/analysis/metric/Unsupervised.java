package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Variable;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The three measures of dependence between dimensions in Locatello et al. (2019). */
final class Unsupervised extends Metric {
  private static final Measure TOTAL =
      Measure.lower(
          "total_correlation",
          "The nats by which a Gaussian fitted to the codes is from having independent dimensions.");
  private static final Measure WASSERSTEIN =
      Measure.lower(
          "wasserstein_correlation",
          "How far that Gaussian must be moved to have independent dimensions.");
  private static final Measure NORMALISED =
      Measure.lower(
          "wasserstein_correlation_normalised",
          "The same as a share of the codes' variance, which makes it free of their scale.");
  private static final Measure INFORMATION =
      Measure.lower(
          "mutual_information",
          "The nats that two dimensions share, on average, whatever the shape of their relation.");
  private static final int MOST_DIMENSIONS = 512;

  /** Float32 codes that repeat each other leave about this share of a variance unexplained. */
  private static final double SINGULAR = 1e-12;

  Unsupervised() {
    super("unsupervised", "Dependence", List.of(TOTAL, WASSERSTEIN, NORMALISED, INFORMATION));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Matrix codes = new Sample(trial.codes(), List.of()).withSeveralDimensions().codes();
    int width = codes.width();
    if (width > MOST_DIMENSIONS) {
      throw new Inapplicable(
          "it compares every two dimensions, which takes too long for more than "
              + MOST_DIMENSIONS);
    }
    int[][] bins = Information.binned(codes);
    double[][] shared = new double[width][width];
    for (int d = 0; d < width; d++) {
      progress.report("Comparing", d, width);
      int first = d;
      IntStream.range(0, d)
          .parallel()
          .forEach(
              second -> {
                shared[first][second] = Information.between(bins[first], bins[second]);
                shared[second][first] = shared[first][second];
              });
    }
    sheet.put(
        INFORMATION,
        Arrays.stream(shared).flatMapToDouble(Arrays::stream).sum() / width / (width - 1));
    sheet.show("The nats of information that each two dimensions share.", List.of(), shared);
    gaussian(sheet, codes, progress);
  }

  /** A constant dimension depends on nothing, and is left out. */
  private static void gaussian(Sheet sheet, Matrix codes, Progress progress) {
    double[] all = Moments.variances(codes);
    int[] varying = IntStream.range(0, all.length).filter(d -> all[d] > 0).toArray();
    if (varying.length == 0) {
      throw new Inapplicable("every item has the same code");
    }
    double[] variances =
        Arrays.stream(varying)
            .mapToDouble(d -> all[d] * codes.rows() / (codes.rows() - 1))
            .toArray();
    List<Variable> dimensions =
        Arrays.stream(varying).mapToObj(d -> new Variable(codes.column(d), false)).toList();
    double[][] correlations = Correlation.PEARSON.matrix(dimensions, dimensions, progress);
    double[][] scaled = new double[varying.length][];
    Arrays.setAll(
        scaled,
        i ->
            IntStream.range(0, varying.length)
                .mapToDouble(j -> variances[i] * correlations[i][j] * variances[j])
                .toArray());
    double trace = Arrays.stream(variances).sum();
    double distance =
        Math.max(
            0,
            2 * trace - 2 * Arrays.stream(Spectrum.singularValues(scaled)).map(Math::sqrt).sum());
    sheet.put(WASSERSTEIN, distance);
    sheet.put(NORMALISED, distance / trace);
    double[] spectrum = Spectrum.singularValues(correlations);
    if (spectrum[spectrum.length - 1] < SINGULAR * spectrum[0]) {
      throw new Inapplicable("it is infinite, as one dimension is a linear mix of the others");
    }
    sheet.put(TOTAL, Math.max(0, -Arrays.stream(spectrum).map(Math::log).sum() / 2));
  }
}
