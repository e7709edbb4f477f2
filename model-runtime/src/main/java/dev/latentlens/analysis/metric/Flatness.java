package dev.latentlens.analysis.metric;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** disent's flatness: a walk's width against its length. */
final class Flatness extends Metric {
  private static final Measure HEADLINE =
      Measure.higher(
          "flatness",
          "How nearly the code moves in a straight line along an axis when one factor changes, from 0 to 1. It does not ask whether two factors share that axis.");
  private static final List<Measure> RATIOS =
      byNorm(
          norm ->
              Measure.higher(
                  "flatness_l" + norm,
                  "A walk's width over its length, both in the L" + norm + " norm."));
  private static final List<Measure> WIDTHS =
      byNorm(
          norm ->
              Measure.neutral(
                  "width_l" + norm,
                  "The greatest L" + norm + " distance within a walk along a factor."));
  private static final List<Measure> LENGTHS =
      byNorm(
          norm -> Measure.neutral("length_l" + norm, "The L" + norm + " length of such a walk."));

  Flatness() {
    super(
        "flatness",
        "Flatness",
        Stream.of(List.of(HEADLINE), RATIOS, WIDTHS, LENGTHS).flatMap(List::stream).toList());
  }

  private static List<Measure> byNorm(IntFunction<Measure> measure) {
    return List.of(measure.apply(1), measure.apply(2));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Traversals traversals = trial.traversals(progress);
    List<double[]> widths =
        Stream.of(1, 2).map(norm -> means(traversals, codes -> width(codes, norm))).toList();
    List<double[]> lengths =
        Stream.of(1, 2).map(norm -> means(traversals, codes -> length(codes, norm))).toList();
    sheet.put(HEADLINE, ratio(widths.get(1), lengths.get(0)));
    for (int i = 0; i < 2; i++) {
      sheet.put(RATIOS.get(i), ratio(widths.get(i), lengths.get(i)));
      sheet.put(WIDTHS.get(i), Arrays.stream(widths.get(i)).average().orElseThrow());
      sheet.put(LENGTHS.get(i), Arrays.stream(lengths.get(i)).average().orElseThrow());
    }
    traversals.show(sheet, trial.labelled(), progress);
  }

  private static double[] means(Traversals traversals, ToDoubleFunction<Matrix> ofWalk) {
    return traversals.byFactor.stream()
        .mapToDouble(
            walks ->
                walks.stream()
                    .map(Traversals.Walk::codes)
                    .mapToDouble(ofWalk)
                    .average()
                    .orElseThrow())
        .toArray();
  }

  private static double ratio(double[] widths, double[] lengths) {
    return IntStream.range(0, widths.length)
        .mapToDouble(f -> lengths[f] > 0 ? widths[f] / lengths[f] : 0)
        .average()
        .orElseThrow();
  }

  private static double width(Matrix codes, int norm) {
    return IntStream.range(0, codes.rows())
        .mapToDouble(
            first ->
                IntStream.range(0, first)
                    .mapToDouble(second -> Traversals.distance(codes, first, second, norm))
                    .max()
                    .orElse(0))
        .max()
        .orElseThrow();
  }

  /** Closes the walk and drops its longest step, so that a factor may go round in a circle. */
  private static double length(Matrix codes, int norm) {
    DoubleSummaryStatistics steps =
        IntStream.range(0, codes.rows())
            .mapToDouble(row -> Traversals.distance(codes, row, (row + 1) % codes.rows(), norm))
            .summaryStatistics();
    return steps.getSum() - steps.getMax();
  }
}
