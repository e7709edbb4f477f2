package dev.latentlens.analysis.metric;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Codes in random order, and the factors of each row. */
record Sample(Matrix codes, List<Truth> factors) {
  /** Rows to fit on, and others to test on. */
  record Split(Sample training, Sample test) {}

  /** How much of a factor's entropy may be another's before they count as dependent. */
  private static final double MOST_SHARED = 0.1;

  Sample slice(int from, int to) {
    return new Sample(
        codes.slice(from, to), factors.stream().map(factor -> factor.slice(from, to)).toList());
  }

  Sample first(int most) {
    return slice(0, Math.min(most, codes.rows()));
  }

  /** Takes two rows to fit on for each one to test on, up to so many of the former. */
  Split split(int most) {
    int training = Math.min(most, (int) (2L * codes.rows() / 3));
    return new Split(
        slice(0, training), slice(training, Math.min(codes.rows(), training + (training + 1) / 2)));
  }

  Sample withSeveralDimensions() {
    if (codes.width() < 2) {
      throw new Inapplicable("it compares dimensions, and the codes have only one");
    }
    return this;
  }

  Sample withSeveralFactors() {
    if (factors.size() < 2) {
      throw new Inapplicable(
          "it compares factors, and there is only \"" + factors.get(0).name() + "\"");
    }
    return this;
  }

  /** Checks that rows which share a factor's value are as good as pictures drawn with it fixed. */
  Sample withIndependentFactors() {
    withSeveralFactors();
    for (int f = 0; f < factors.size(); f++) {
      for (Truth other : factors.subList(0, f)) {
        Truth factor = factors.get(f);
        // Twice what unrelated factors seem to share in a sample of this size.
        double chance = (factor.size() - 1.0) * (other.size() - 1) / codes.rows();
        if (Information.between(factor.classes(), other.classes()) - chance
            > MOST_SHARED
                * Math.min(
                    Information.entropy(factor.classes()), Information.entropy(other.classes()))) {
          throw new Inapplicable(
              "it holds one factor still while the others vary, and \""
                  + other.name()
                  + "\" and \""
                  + factor.name()
                  + "\" go together");
        }
      }
    }
    return this;
  }

  /** Returns a value for each dimension, in rows, and factor. */
  double[][] table(ToDoubleBiFunction<Integer, Integer> ofDimensionAndFactor, Progress progress) {
    double[][] table = new double[codes.width()][];
    for (int d = 0; d < table.length; d++) {
      progress.report("Comparing", d, table.length);
      int dimension = d;
      table[d] =
          IntStream.range(0, factors.size())
              .parallel()
              .mapToDouble(f -> ofDimensionAndFactor.applyAsDouble(dimension, f))
              .toArray();
    }
    return table;
  }

  /** Returns by how much a column's largest value passes its second. */
  static double gap(double[][] table, int column) {
    double[] sorted = Arrays.stream(table).mapToDouble(row -> row[column]).sorted().toArray();
    return sorted[sorted.length - 1] - sorted[sorted.length - 2];
  }
}
