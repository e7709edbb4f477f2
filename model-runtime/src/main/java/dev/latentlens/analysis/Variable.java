package dev.latentlens.analysis;

import dev.latentlens.data.Column;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A latent dimension or a column, ready to be correlated.
 *
 * @param values NaN where missing
 * @param nominal whether the values are numbers of classes that have no order
 */
public record Variable(float[] values, boolean nominal) {
  /** Two classes correlate like a number; more have no order that would mean anything. */
  public static Variable of(Column column, int[] items) {
    return new Variable(column.values(items), column.levels().size() > 2);
  }

  boolean isComplete() {
    return IntStream.range(0, values.length).noneMatch(i -> Float.isNaN(values[i]));
  }

  public Variable select(int[] rows) {
    float[] kept = new float[rows.length];
    for (int i = 0; i < rows.length; i++) {
      kept[i] = values[rows[i]];
    }
    return new Variable(kept, nominal);
  }

  /** Returns ranks from 0; equal values share the mean of theirs. */
  public Variable ranks() {
    // Sorting the float's bits, made to order as integers, with the row attached avoids boxing.
    long[] keys = new long[values.length];
    for (int row = 0; row < keys.length; row++) {
      int bits = Float.floatToIntBits(values[row] + 0f);
      keys[row] = (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | row;
    }
    Arrays.sort(keys);
    float[] ranks = new float[keys.length];
    for (int first = 0, end = 0; first < keys.length; first = end) {
      while (end < keys.length && keys[end] >> 32 == keys[first] >> 32) {
        end++;
      }
      for (int i = first; i < end; i++) {
        ranks[(int) keys[i]] = (first + end - 1) / 2f;
      }
    }
    return new Variable(ranks, false);
  }

  /** Sorts numbers into equally full bins, unless they have few enough values to be classes. */
  public Variable binned(int bins) {
    float[] ranks = ranks().values();
    Map<Float, Integer> classes = new HashMap<>();
    float[] binned = new float[ranks.length];
    for (int i = 0; i < ranks.length && (nominal || classes.size() <= bins); i++) {
      classes.putIfAbsent(ranks[i], classes.size());
      binned[i] = classes.getOrDefault(ranks[i], 0);
    }
    if (!nominal && classes.size() > bins) {
      for (int i = 0; i < ranks.length; i++) {
        binned[i] = (float) Math.floor((ranks[i] + 0.5) * bins / ranks.length);
      }
    }
    return new Variable(binned, true);
  }

  int classes() {
    return 1 + IntStream.range(0, values.length).map(i -> (int) values[i]).max().orElse(0);
  }
}
