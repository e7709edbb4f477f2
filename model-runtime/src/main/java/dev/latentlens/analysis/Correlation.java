package dev.latentlens.analysis;

import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Measures of how two variables go together. Rows that miss either value are left out. The result
 * is NaN, for undefined, if either variable is constant.
 */
public enum Correlation {
  /** Against unordered classes this is the correlation ratio η: r with the best class values. */
  PEARSON,
  /** Pearson's measure on ranks. */
  SPEARMAN,
  /** In bits, from equally full bins. */
  MUTUAL_INFORMATION;

  private static final int MAX_BINS = 20;

  /** Returns the measure between each of {@code rows} and each of {@code columns}. */
  public double[][] matrix(List<Variable> rows, List<Variable> columns, Progress progress) {
    List<Variable> across = columns.parallelStream().map(this::prepare).toList();
    List<Boolean> complete = columns.stream().map(Variable::isComplete).toList();
    double[][] matrix = new double[rows.size()][];
    for (int r = 0; r < matrix.length; r++) {
      progress.report("Correlating", r, matrix.length);
      Variable row = rows.get(r);
      Variable prepared = prepare(row);
      boolean whole = row.isComplete();
      matrix[r] =
          IntStream.range(0, columns.size())
              .parallel()
              .mapToDouble(
                  c ->
                      whole && complete.get(c)
                          ? measure(prepared, across.get(c))
                          : between(row, columns.get(c)))
              .toArray();
    }
    return matrix;
  }

  /** Returns the measure between two variables. */
  public double between(Variable a, Variable b) {
    int[] known =
        IntStream.range(0, a.values().length)
            .filter(i -> !Float.isNaN(a.values()[i]) && !Float.isNaN(b.values()[i]))
            .toArray();
    return measure(prepare(a.select(known)), prepare(b.select(known)));
  }

  private Variable prepare(Variable variable) {
    return switch (this) {
      case PEARSON -> variable;
      case SPEARMAN -> variable.nominal() ? variable : variable.ranks();
      // With fewer than about five items to a cell of the table, noise would look like information.
      case MUTUAL_INFORMATION ->
          variable.binned(
              (int) Math.max(2, Math.min(MAX_BINS, Math.sqrt(variable.values().length / 5.0))));
    };
  }

  private double measure(Variable a, Variable b) {
    Moments first = Moments.of(a.values());
    Moments second = Moments.of(b.values());
    if (!(first.variance() > 0 && second.variance() > 0)) {
      return Double.NaN;
    } else if (this == MUTUAL_INFORMATION) {
      return information(a, b);
    } else if (a.nominal() || b.nominal()) {
      return a.nominal() && b.nominal()
          ? Double.NaN
          : a.nominal() ? ratio(b, second, a) : ratio(a, first, b);
    }
    double sum = 0;
    for (int i = 0; i < a.values().length; i++) {
      sum += (a.values()[i] - first.mean()) * (b.values()[i] - second.mean());
    }
    return Math.max(
        -1, Math.min(1, sum / a.values().length / Math.sqrt(first.variance() * second.variance())));
  }

  private static double ratio(Variable numbers, Moments moments, Variable classes) {
    double[] sums = new double[classes.classes()];
    int[] counts = new int[sums.length];
    for (int i = 0; i < numbers.values().length; i++) {
      sums[(int) classes.values()[i]] += numbers.values()[i] - moments.mean();
      counts[(int) classes.values()[i]]++;
    }
    double between =
        IntStream.range(0, sums.length)
            .filter(k -> counts[k] > 0)
            .mapToDouble(k -> sums[k] * sums[k] / counts[k])
            .sum();
    return Math.min(1, Math.sqrt(between / numbers.values().length / moments.variance()));
  }

  private static double information(Variable a, Variable b) {
    int count = a.values().length;
    int[] first = new int[a.classes()];
    int[] second = new int[b.classes()];
    int[] joint = new int[Math.multiplyExact(first.length, second.length)];
    for (int i = 0; i < count; i++) {
      int x = (int) a.values()[i];
      int y = (int) b.values()[i];
      first[x]++;
      second[y]++;
      joint[x * second.length + y]++;
    }
    return Math.max(0, entropy(first, count) + entropy(second, count) - entropy(joint, count));
  }

  /** Returns the entropy, in bits, of how so many items are shared between classes. */
  public static double entropy(int[] counts, double total) {
    return -Arrays.stream(counts)
            .filter(count -> count > 0)
            .mapToDouble(count -> count / total * Math.log(count / total))
            .sum()
        / Math.log(2);
  }
}
