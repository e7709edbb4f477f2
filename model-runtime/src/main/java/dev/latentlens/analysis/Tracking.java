package dev.latentlens.analysis;

import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.data.Column;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Guesses which known factor each dimension follows, quickly enough for every checkpoint. */
public final class Tracking {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_DIMENSIONS = 48;

  /** The share of a factor's own information that a dimension must have. */
  private static final double LEAST_SHARE = 0.2;

  /** How many times its share of any other factor's that must be. */
  private static final double LEAD = 1.5;

  /** With fewer, chance alone reaches that share. */
  private static final int LEAST_ROWS = 100;

  private Tracking() {}

  /** Returns names by dimension. Later dimensions that follow the same factor are numbered. */
  public static Map<Integer, String> names(
      Matrix codes, int[] items, List<Dimension> dimensions, List<Column> columns) {
    List<Column> factors =
        FactorGrid.factorsAmong(columns).stream()
            .filter(column -> column.levels().size() <= Math.min(MOST_ROWS, items.length) / 10)
            .toList();
    if (factors.isEmpty() || items.length < LEAST_ROWS) {
      return Map.of();
    }
    int[] rows = Seeds.sample(items.length, MOST_ROWS);
    Matrix sample = codes.select(rows);
    List<Dimension> used =
        Dimension.ranked(dimensions).stream()
            .filter(Dimension::used)
            .limit(MOST_DIMENSIONS)
            .toList();
    List<Variable> facts =
        factors.stream()
            .map(
                column -> Variable.of(column, Arrays.stream(rows).map(row -> items[row]).toArray()))
            .toList();
    double[] own =
        facts.stream()
            .mapToDouble(fact -> Correlation.MUTUAL_INFORMATION.between(fact, fact))
            .toArray();
    double[][] bits =
        Correlation.MUTUAL_INFORMATION.matrix(
            used.stream()
                .map(dimension -> new Variable(sample.column(dimension.index()), false))
                .toList(),
            facts,
            Progress.NONE);
    Map<Integer, String> names = new TreeMap<>();
    Map<String, Integer> taken = new HashMap<>();
    for (int i = 0; i < bits.length; i++) {
      double[] told = bits[i];
      double[] shares =
          IntStream.range(0, own.length)
              .mapToDouble(f -> told[f] > 0 ? told[f] / own[f] : 0)
              .toArray();
      int best = Fit.highest(shares);
      if (shares[best] >= LEAST_SHARE
          && Arrays.stream(shares).filter(share -> share * LEAD > shares[best]).count() == 1) {
        String name = factors.get(best).name().replace('_', ' ');
        int nth = taken.merge(name, 1, Integer::sum);
        names.put(used.get(i).index(), nth == 1 ? name : name + " " + nth);
      }
    }
    return names;
  }
}
