package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Michlo et al. (2022): how straight each factor's walks are, and whether distances keep their
 * order.
 */
final class FactoredComponents extends Metric {
  private static final Measure ALIGNMENT =
      Measure.higher(
          "axis_alignment",
          "How nearly the line that a factor moves the code along is an axis, from 0 to 1.");
  private static final Measure AXIS =
      Measure.higher(
          "axis_ratio", "How much of a factor's movement is in one dimension, from 0 to 1.");
  private static final Measure LINEAR =
      Measure.higher(
          "linear_ratio",
          "How much of a factor's movement is along one straight line, from 0 to 1.");
  private static final Measure SAME_AXIS =
      Measure.higher(
          "averaged_axis_ratio",
          "How much of a factor's movement is in the same dimension every time, from 0 to 1.");
  private static final int TRIPLETS = 64;
  private static final int GLOBAL_ITEMS = 32;

  FactoredComponents() {
    super(
        "factored_components",
        "Factored components",
        Stream.of(
                List.of(ALIGNMENT, AXIS, LINEAR, SAME_AXIS),
                Distances.measures(false),
                Distances.measures(true))
            .flatMap(List::stream)
            .toList());
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Traversals traversals = trial.traversals(progress);
    traversals.show(sheet, trial.labelled(), progress);
    distances(sheet, trial, traversals, progress);
    int width = trial.labelled().withSeveralDimensions().codes().width();
    List<List<double[]>> ratios =
        traversals.byFactor.stream()
            .map(
                walks ->
                    walks.parallelStream()
                        .map(
                            walk ->
                                new double[] {
                                  ratio(Moments.variances(walk.codes()), width),
                                  ratio(principalVariances(walk.codes()), width)
                                })
                        .toList())
            .toList();
    ToDoubleFunction<ToDoubleFunction<double[]>> overall =
        ofWalk ->
            geometricMean(
                ratios.stream()
                    .mapToDouble(
                        walks -> walks.stream().mapToDouble(ofWalk).average().orElseThrow()));
    sheet.put(ALIGNMENT, overall.applyAsDouble(both -> both[1] > 0 ? both[0] / both[1] : 0));
    sheet.put(AXIS, overall.applyAsDouble(both -> both[0]));
    sheet.put(LINEAR, overall.applyAsDouble(both -> both[1]));
    sheet.put(
        SAME_AXIS,
        geometricMean(
            IntStream.range(0, ratios.size())
                .mapToDouble(f -> ratio(traversals.variances(f), width))));
  }

  private static void distances(
      Sheet sheet, Trial trial, Traversals traversals, Progress progress) {
    SplittableRandom random = Seeds.stream(0, "triplets", 0);
    int repeats = trial.effort.traversals;
    int factors = traversals.byFactor.size();
    List<Distances> byFactor = new ArrayList<>();
    for (List<Traversals.Walk> walks : traversals.byFactor) {
      // Where there are few walks, each stands for several of the repeats.
      int each = TRIPLETS * Math.max(1, repeats / walks.size());
      Distances distances = new Distances(trial.source.pictures(), each * walks.size());
      for (Traversals.Walk walk : walks) {
        progress.report("Measuring", byFactor.size(), factors + 1L);
        distances.add(walk, (first, second) -> Math.abs(first - second), each, random);
      }
      byFactor.add(distances);
    }
    Distances.fill(sheet, false, byFactor);
    Distances global = new Distances(trial.source.pictures(), TRIPLETS * repeats);
    int[] items = trial.source.items();
    int[] inGrid =
        IntStream.range(0, items.length).filter(row -> traversals.grid.has(items[row])).toArray();
    for (int repeat = 0; repeat < repeats; repeat++) {
      progress.report("Measuring", factors, factors + 1L);
      int[] rows = random.ints(GLOBAL_ITEMS, 0, inGrid.length).map(i -> inGrid[i]).toArray();
      int[] drawn = Arrays.stream(rows).map(row -> items[row]).toArray();
      int[][] levels = Arrays.stream(drawn).mapToObj(traversals.grid::levels).toArray(int[][]::new);
      global.add(
          new Traversals.Walk(drawn, trial.source.codes().select(rows)),
          (first, second) ->
              IntStream.range(0, traversals.grid.factors())
                  .map(f -> Math.abs(levels[first][f] - levels[second][f]))
                  .sum(),
          TRIPLETS,
          random);
    }
    Distances.fill(sheet, true, List.of(global));
  }

  /** Rescales the largest value's share, so that even shares give 0. No movement gives 0 too. */
  private static double ratio(double[] variances, int width) {
    DoubleSummaryStatistics all = Arrays.stream(variances).summaryStatistics();
    return all.getSum() > 0 ? (width * all.getMax() / all.getSum() - 1) / (width - 1) : 0;
  }

  private static double[] principalVariances(Matrix codes) {
    List<Moments> moments = Moments.byColumn(codes);
    double[][] centred = new double[codes.rows()][];
    Arrays.setAll(
        centred,
        row ->
            IntStream.range(0, codes.width())
                .mapToDouble(d -> codes.values()[row * codes.width() + d] - moments.get(d).mean())
                .toArray());
    return Arrays.stream(Spectrum.singularValues(centred)).map(value -> value * value).toArray();
  }

  /** One factor at or below 0 makes it 0. */
  static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(value -> Math.log(Math.max(0, value))).average().orElseThrow());
  }
}
