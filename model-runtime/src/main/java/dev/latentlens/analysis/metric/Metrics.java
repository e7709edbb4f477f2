package dev.latentlens.analysis.metric;

import dev.latentlens.data.Column;
import dev.latentlens.data.Recording;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Every metric. */
public final class Metrics {
  /** Those that are worked out unless others are named. */
  public static final List<Metric> USUAL =
      List.of(
          new Dci(),
          new Mig(),
          new FactorVaeScore(),
          new BetaVaeScore(),
          new Sap(),
          new Modularity(),
          new Explicitness(),
          new Unsupervised(),
          new Dhsic(),
          new Flatness(),
          new FactoredComponents());

  /** Those for the states of a robot's recording. */
  public static final List<Metric> ROBOT =
      List.of(new KnnMse(), new TruthCorrelation(), new RewardPrediction());

  public static final Metric INCEPTION = new Inception();

  /** The forms that the InfoGAN-CR paper reports. */
  public static final List<Metric> VARIANTS =
      List.of(
          new FactorVaeScore.Published(),
          new BetaVaeScore.Published(),
          new Sap.Published(),
          new Explicitness.Published(),
          RegressionDci.lasso(),
          RegressionDci.validatedLasso(),
          RegressionDci.forest());

  public static final List<Metric> ALL =
      Stream.of(ROBOT, USUAL, VARIANTS, List.of(INCEPTION)).flatMap(List::stream).toList();

  /** Those that take a second or so, and can be watched during training. */
  public static final List<Metric> QUICK =
      Stream.of("dci", "mig", "factor_vae", "modularity").map(Metrics::named).toList();

  private Metrics() {}

  /** Returns some metrics, after those for a robot if the columns are a recording's. */
  public static List<Metric> suiting(List<Column> columns, List<Metric> others) {
    return Recording.isIn(columns)
        ? Stream.concat(ROBOT.stream(), others.stream()).toList()
        : others;
  }

  /** Finds a metric by its own name or by that of one of its measures. */
  public static Metric named(String typed) {
    String name = keyOf(typed);
    return ALL.stream()
        .filter(
            metric ->
                metric.name().equals(name)
                    || (metric instanceof TruthCorrelation
                        && name.matches("gt_corr_(true|position|target)_\\w+"))
                    || metric.measures().stream().anyMatch(measure -> measure.name().equals(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no metric \""
                        + typed
                        + "\""
                        + Spelling.hint(name, ALL.stream().map(Metric::name).toList())));
  }

  /** Returns a name as it is spelled in results. */
  public static String keyOf(String typed) {
    return typed.strip().toLowerCase(Locale.ROOT).replace('-', '_');
  }
}
