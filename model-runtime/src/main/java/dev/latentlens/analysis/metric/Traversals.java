package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Column;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Walks through every level of one factor, with the others held at random values. */
final class Traversals {
  /** The items of one walk, and their codes. */
  record Walk(int[] items, Matrix codes) {}

  final FactorGrid grid;

  /**
   * For each factor that is scored, its walks: all that there are, unless that is more than wanted.
   */
  final List<List<Walk>> byFactor = new ArrayList<>();

  Traversals(FactorGrid grid, int factors, Trial.Source source, int wanted, Progress progress) {
    this.grid = grid;
    SplittableRandom random = Seeds.stream(0, "traversals", 0);
    for (int f = 0; f < factors; f++) {
      List<Walk> walks = new ArrayList<>();
      for (int number : Seeds.sample((int) (grid.cells() / grid.size(f)), wanted)) {
        progress.report("Walking", (long) f * wanted + walks.size(), (long) factors * wanted);
        int[] levels = new int[grid.factors()];
        int rest = number;
        for (int other = 0; other < levels.length; other++) {
          int size = other == f ? 1 : grid.size(other);
          levels[other] = rest % size;
          rest /= size;
        }
        int[] items = new int[grid.size(f)];
        for (levels[f] = 0; levels[f] < items.length; levels[f]++) {
          items[levels[f]] = grid.pick(levels, random);
        }
        walks.add(new Walk(items, source.codesOf(items)));
      }
      byFactor.add(walks);
    }
  }

  /** Returns the grid of some columns, if it has exactly one item in each cell. */
  static Optional<FactorGrid> fullGrid(List<Column> columns) {
    double cells =
        columns.stream()
            .mapToDouble(
                column ->
                    FactorGrid.valuesOf(column)
                        .map(values -> (double) values.length)
                        .orElse(Double.POSITIVE_INFINITY))
            .reduce(1, (a, b) -> a * b);
    return cells > 0 && cells <= columns.get(0).count()
        ? Optional.of(new FactorGrid(columns))
            .filter(grid -> grid.count() == grid.cells() && grid.filled() == grid.cells())
        : Optional.empty();
  }

  /** Returns the L1 or L2 distance between two rows. */
  static double distance(Matrix codes, int first, int second, int norm) {
    double sum = 0;
    for (int d = 0; d < codes.width(); d++) {
      double gap =
          (double) codes.values()[first * codes.width() + d]
              - codes.values()[second * codes.width() + d];
      sum += norm == 1 ? Math.abs(gap) : gap * gap;
    }
    return norm == 1 ? sum : Math.sqrt(sum);
  }

  /** Returns each dimension's variance along a factor's walks, on average. */
  double[] variances(int factor) {
    List<Walk> walks = byFactor.get(factor);
    double[] variances = new double[walks.get(0).codes.width()];
    for (Walk walk : walks) {
      List<Moments> moments = Moments.byColumn(walk.codes);
      Arrays.setAll(variances, d -> variances[d] + moments.get(d).variance() / walks.size());
    }
    return variances;
  }

  /** Shows how each factor's movement is shared between the dimensions. */
  void show(Sheet sheet, Sample sample, Progress progress) {
    double[][] variances =
        IntStream.range(0, byFactor.size()).mapToObj(this::variances).toArray(double[][]::new);
    double[] totals =
        Arrays.stream(variances).mapToDouble(each -> Arrays.stream(each).sum()).toArray();
    sheet.show(
        "Each dimension's share of the code's movement when one factor changes.",
        sample.factors(),
        sample.table((d, f) -> totals[f] > 0 ? variances[f][d] / totals[f] : 0, progress));
  }
}
