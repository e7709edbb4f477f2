package dev.latentlens.training.fader;

import dev.latentlens.data.Classes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Repeats the items of rare classes, so that batches hold each class about as often. */
final class ClassBalance {
  /** A class of a few strays would otherwise fill its share of every batch with the same ones. */
  private static final double MAX_REPEATS = 10;

  private ClassBalance() {}

  /** Returns every item at least once. With several attributes, its repeats are their mean. */
  static int[] of(int[] items, List<Classes> attributes) {
    double[] repeats = new double[items.length];
    for (Classes attribute : attributes) {
      int[] classes = attribute.of(items);
      int[] counts = new int[attribute.size()];
      Arrays.stream(classes).forEach(value -> counts[value]++);
      double largest = Arrays.stream(counts).max().orElseThrow();
      for (int i = 0; i < items.length; i++) {
        repeats[i] += Math.min(MAX_REPEATS, largest / counts[classes[i]]) / attributes.size();
      }
    }
    IntStream.Builder balanced = IntStream.builder();
    double owed = 0.5;
    for (int i = 0; i < items.length; i++) {
      for (owed += repeats[i]; owed >= 1; owed--) {
        balanced.add(items[i]);
      }
    }
    return balanced.build().toArray();
  }
}
