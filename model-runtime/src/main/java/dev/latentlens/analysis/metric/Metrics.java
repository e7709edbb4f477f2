package dev.latentlens.analysis.metric;

import dev.latentlens.data.Blocks;
import dev.latentlens.data.Column;
import dev.latentlens.data.FactorGrid;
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

  /** Those that need no known factors, each beside a trivial baseline. */
  public static final List<Metric> BASIC =
      List.of(new ClassAccuracy.Knn(), new ClassAccuracy.Linear(), new Psnr());

  /** Those for the states of a robot's recording. */
  public static final List<Metric> ROBOT =
      List.of(new KnnMse(), new TruthCorrelation(), new RewardPrediction());

  private static final Metric FLOWS = new FlowErrors();
  public static final Metric UNMIXING = new UnmixingErrors();

  private static final Metric BLOCKS = new BlockIdentifiability();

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
      Stream.of(List.of(FLOWS, UNMIXING, BLOCKS), ROBOT, USUAL, BASIC, VARIANTS, List.of(INCEPTION))
          .flatMap(List::stream)
          .toList();

  /** Those that take a second or so, and can be watched during training. */
  public static final List<Metric> QUICK =
      Stream.of("dci", "mig", "factor_vae", "modularity").map(Metrics::named).toList();

  private Metrics() {}

  /**
   * Returns some metrics, after those that are only for a model with flows, paired views or a
   * robot's recording.
   */
  public static List<Metric> suiting(boolean flows, List<Column> columns, List<Metric> others) {
    return Stream.of(
            flows ? List.of(FLOWS) : List.<Metric>of(),
            Blocks.areIn(columns) ? List.of(BLOCKS) : List.<Metric>of(),
            Recording.isIn(columns) ? ROBOT : List.<Metric>of(),
            hasFactors(columns) ? others : BASIC,
            hasFactors(columns) ? BASIC : others)
        .flatMap(List::stream)
        .toList();
  }

  /** Tells whether there is more to tell apart than the classes of one column. */
  public static boolean hasFactors(List<Column> columns) {
    return FactorGrid.factorsAmong(columns).size() > 1;
  }

  /** Finds a metric by its own name or by that of one of its measures. */
  public static Metric named(String typed) {
    String name = keyOf(typed);
    return ALL.stream()
        .filter(
            metric ->
                metric.name().equals(name)
                    || metric.describe(name).isPresent()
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
