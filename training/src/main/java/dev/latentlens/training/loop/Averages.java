package dev.latentlens.training.loop;

import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Tally;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The means of the losses over several batches. */
final class Averages {
  private final Tally terms = new Tally();
  private double[] klSums = new double[0];
  private int klItems;

  /** Adds the loss of a batch of so many items. Its total goes under {@code name}. */
  void add(String name, Loss loss, int items) {
    terms.add(name, loss.total().item(), items);
    loss.terms().forEach((term, value) -> terms.add(term, value.item(), items));
    if (loss.klByDimension() != null) {
      float[] kl = loss.klByDimension().toArray();
      klSums = Arrays.copyOf(klSums, kl.length);
      Arrays.setAll(klSums, d -> klSums[d] + (double) kl[d] * items);
      klItems += items;
    }
  }

  Map<String, Double> values(String prefix) {
    return logged(prefix, terms.means());
  }

  /** Returns figures as the log takes them. */
  static Map<String, Double> logged(String prefix, Map<String, Double> figures) {
    Map<String, Double> values = new TreeMap<>();
    figures.forEach((name, value) -> values.put(prefix + name, rounded(value)));
    return values;
  }

  float[] kl() {
    float[] kl = new float[klSums.length];
    for (int d = 0; d < kl.length; d++) {
      kl[d] = (float) rounded(klSums[d] / klItems);
    }
    return kl;
  }

  /** Keeps six figures, which halves the size of the log. */
  static double rounded(double value) {
    return new BigDecimal(value, new MathContext(6)).doubleValue();
  }
}
