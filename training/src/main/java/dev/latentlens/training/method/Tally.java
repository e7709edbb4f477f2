package dev.latentlens.training.method;

import java.util.Map;
import java.util.TreeMap;

/** Weighted means by name, for measuring over batches of any size. */
public final class Tally {
  private final Map<String, double[]> sumsAndWeights = new TreeMap<>();

  public void add(String name, double value, double weight) {
    double[] both = sumsAndWeights.computeIfAbsent(name, unused -> new double[2]);
    both[0] += value * weight;
    both[1] += weight;
  }

  /** Counts one case towards a share. */
  public void count(String name, boolean hit) {
    add(name, hit ? 1 : 0, 1);
  }

  public Map<String, Double> means() {
    Map<String, Double> means = new TreeMap<>();
    sumsAndWeights.forEach((name, both) -> means.put(name, both[0] / both[1]));
    return means;
  }
}
