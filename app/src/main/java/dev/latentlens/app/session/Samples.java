package dev.latentlens.app.session;

import dev.latentlens.data.Dataset;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Picks the items that a view shows as examples. */
public final class Samples {
  private Samples() {}

  /** Returns up to {@code count} items from all over a dataset, the same ones each time. */
  public static int[] of(Dataset dataset, int count) {
    return of(dataset, count, 0);
  }

  /** Returns another such sample for each {@code draw}. */
  public static int[] of(Dataset dataset, int count, int draw) {
    return of(dataset.count(), count, draw).toArray();
  }

  public static int[] of(BitSet items, int count, int draw) {
    int[] all = items.stream().toArray();
    return of(all.length, count, draw).map(index -> all[index]).toArray();
  }

  private static IntStream of(int among, int count, int draw) {
    return new SplittableRandom(7L + draw).ints(0, among).distinct().limit(Math.min(count, among));
  }
}
