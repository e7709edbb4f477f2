package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Variable;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.fit.Ridge;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ground-truth correlation (GTC) of Raffin et al. (2018), and how linear the robot's place is
 * in the state.
 */
public final class TruthCorrelation extends Metric {
  private static final String PREFIX = "gt_corr_";

  private static final Measure MEAN =
      Measure.higher(
          PREFIX + "mean",
          "For each coordinate of the robot and the target that varies, its best correlation with one dimension; their mean.");
  private static final Measure LINEAR =
      Measure.higher(
          "position_r2",
          "R² of a linear fit from the state to the robot's place, tested on other episodes. Turning the axes does not change it.");

  TruthCorrelation() {
    super("gt_corr", "Ground-truth correlation", List.of(MEAN, LINEAR));
  }

  @Override
  Optional<Measure> describe(String name) {
    return Optional.of(name)
        .filter(key -> key.matches(PREFIX + "(true|position|target)_\\w+"))
        .map(
            key ->
                Measure.higher(
                    key,
                    "The best correlation of one dimension with "
                        + key.substring(PREFIX.length())
                        + "."));
  }

  /** Returns each varying coordinate's largest absolute correlation, the robot's first. */
  public static Map<String, Double> of(Track track, Progress progress) {
    List<Column> coordinates = varying(track);
    return best(coordinates, table(track, coordinates, progress));
  }

  private static List<Column> varying(Track track) {
    Recording recording = track.recording();
    List<Column> all =
        Stream.concat(
                recording.position().stream(),
                recording.coordinates(Recording.Coordinates.TARGET).stream())
            .toList();
    double[] variances = Moments.variances(track.table(all));
    List<Column> varying =
        IntStream.range(0, all.size()).filter(c -> variances[c] > 0).mapToObj(all::get).toList();
    if (varying.isEmpty()) {
      throw new Inapplicable("neither the robot nor the target ever moves");
    }
    return varying;
  }

  /** A dimension that never varies follows nothing. */
  private static double[][] table(Track track, List<Column> coordinates, Progress progress) {
    return Arrays.stream(
            Correlation.PEARSON.matrix(
                variables(track.states()), variables(track.table(coordinates)), progress))
        .map(row -> Arrays.stream(row).map(r -> Double.isNaN(r) ? 0 : Math.abs(r)).toArray())
        .toArray(double[][]::new);
  }

  private static List<Variable> variables(Matrix table) {
    return IntStream.range(0, table.width())
        .mapToObj(d -> new Variable(table.column(d), false))
        .toList();
  }

  private static Map<String, Double> best(List<Column> coordinates, double[][] table) {
    Map<String, Double> best = new LinkedHashMap<>();
    for (double[] row : table) {
      IntStream.range(0, row.length)
          .forEach(c -> best.merge(coordinates.get(c).name(), row[c], Math::max));
    }
    return best;
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Track track = trial.track();
    List<Column> coordinates = varying(track);
    double[][] table = table(track, coordinates, progress);
    Map<String, Double> best = best(coordinates, table);
    sheet.put(MEAN, best.values().stream().mapToDouble(value -> value).average().orElseThrow());
    best.forEach((name, value) -> sheet.put(describe(PREFIX + name).orElseThrow(), value));
    sheet.show(
        new Outcome.Table(
            "The absolute correlation of each dimension with each true coordinate.",
            List.copyOf(best.keySet()),
            table));
    sheet.put(LINEAR, linearity(track));
  }

  private static double linearity(Track track) {
    Matrix places = track.table(track.recording().position());
    int[] fitted = IntStream.range(0, track.count()).filter(track.inFirstHalf()).toArray();
    int[] tested = IntStream.range(0, track.count()).filter(track.inFirstHalf().negate()).toArray();
    Matrix training = track.states().select(fitted);
    Ridge ridge = new Ridge(Moments.standardised(training, training), 1e-6);
    Matrix test = Moments.standardised(track.states().select(tested), training);
    double[] variances = Moments.variances(places.select(tested));
    return IntStream.range(0, places.width())
        .filter(axis -> variances[axis] > 0)
        .mapToObj(places::column)
        .mapToDouble(
            axis ->
                Fit.explained(
                    ridge.predict(
                        Arrays.stream(fitted).mapToDouble(frame -> axis[frame]).toArray(), test),
                    Arrays.stream(tested).mapToDouble(frame -> axis[frame]).toArray()))
        .average()
        .orElse(Double.NaN);
  }
}
