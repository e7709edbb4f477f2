package dev.latentlens.scoring;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Variable;
import dev.latentlens.analysis.fit.Lasso;
import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The unsupervised disentanglement ranking of Duan et al. (2020). */
final class Udr {
  private static final double LEAST_NATS = 0.01;
  private static final double PENALTY = 0.1;

  private Udr() {}

  static double[][] table(List<RunScores> runs, boolean lasso, Progress progress) {
    for (RunScores run : runs) {
      Dataset first = runs.get(0).dataset();
      if (run.dataset().count() != first.count()
          || !run.dataset().origin().fingerprint().equals(first.origin().fingerprint())) {
        throw new Inapplicable(
            "it compares codes of the same items, and "
                + run.name()
                + " has other data than "
                + runs.get(0).name());
      }
    }
    List<Matrix> codes = runs.stream().map(run -> informative(run.source())).toList();
    double[][] table = new double[runs.size()][];
    for (int i = 0; i < table.length; i++) {
      progress.report("UDR", i, table.length);
      Matrix first = codes.get(i);
      table[i] = codes.stream().mapToDouble(second -> between(first, second, lasso)).toArray();
    }
    return table;
  }

  /** Returns the dimensions that hold something, standardised. */
  private static Matrix informative(ModelSource source) {
    boolean variational = source.isVariational();
    Matrix codes =
        source
            .codes()
            .columns(
                source.dimensions().stream()
                    .filter(
                        dimension ->
                            dimension.deviation() > 0
                                && (variational
                                    ? dimension.usage() > LEAST_NATS
                                    : dimension.used()))
                    .mapToInt(Dimension::index)
                    .toArray());
    return Moments.standardised(codes, codes);
  }

  /** Takes two standardised codes of the same items. */
  static double between(Matrix first, Matrix second, boolean lasso) {
    if (first.width() == 0 || second.width() == 0) {
      return 0;
    }
    double[][] links;
    if (lasso) {
      Lasso regression = new Lasso(second);
      links =
          IntStream.range(0, first.width())
              .mapToObj(first::column)
              .map(
                  values ->
                      regression.weights(
                          IntStream.range(0, values.length)
                              .mapToDouble(row -> values[row])
                              .toArray(),
                          PENALTY))
              .toArray(double[][]::new);
    } else {
      links = Correlation.SPEARMAN.matrix(variables(first), variables(second), Progress.NONE);
    }
    return (Arrays.stream(links).mapToDouble(row -> strength(Arrays.stream(row))).sum()
            + IntStream.range(0, second.width())
                .mapToDouble(d -> strength(Arrays.stream(links).mapToDouble(row -> row[d])))
                .sum())
        / (first.width() + second.width());
  }

  private static List<Variable> variables(Matrix codes) {
    return IntStream.range(0, codes.width())
        .mapToObj(d -> new Variable(codes.column(d), false))
        .toList();
  }

  /** Is near 1 if a dimension has one strong link and no other. */
  private static double strength(DoubleStream links) {
    DoubleSummaryStatistics all = links.map(Math::abs).summaryStatistics();
    return all.getSum() > 0 ? all.getMax() * all.getMax() / all.getSum() : 0;
  }
}
