package dev.latentlens.training.loop;

import dev.latentlens.training.method.Loss;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;

/** The means of the losses over several batches. */
final class Averages {
  private final Map<String, DoubleSummaryStatistics> terms = new TreeMap<>();
  private double[] klSums = new double[0];
  private int klCount;

  void add(String name, double value) {
    terms.computeIfAbsent(name, unused -> new DoubleSummaryStatistics()).accept(value);
  }

  /** Adds one batch's loss, whose total goes under {@code name}. */
  void add(String name, Loss loss) {
    add(name, loss.total().item());
    loss.terms().forEach((term, value) -> add(term, value.item()));
    if (loss.klByDimension() != null) {
      float[] kl = loss.klByDimension().toArray();
      klSums = Arrays.copyOf(klSums, kl.length);
      Arrays.setAll(klSums, d -> klSums[d] + kl[d]);
      klCount++;
    }
  }

  Map<String, Double> values(String prefix) {
    Map<String, Double> values = new TreeMap<>();
    terms.forEach((name, term) -> values.put(prefix + name, rounded(term.getAverage())));
    return values;
  }

  float[] kl() {
    float[] kl = new float[klSums.length];
    for (int d = 0; d < kl.length; d++) {
      kl[d] = (float) rounded(klSums[d] / klCount);
    }
    return kl;
  }

  /** Keeps six figures, which halves the size of the log. */
  static double rounded(double value) {
    return new BigDecimal(value, new MathContext(6)).doubleValue();
  }
}
