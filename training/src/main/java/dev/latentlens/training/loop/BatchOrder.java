package dev.latentlens.training.loop;

import dev.latentlens.task.Seeds;

/** Shuffles the items anew for each pass. A batch depends on the seed and its number alone. */
final class BatchOrder {
  private final int[] items;
  private final int size;
  private final long seed;
  private long pass = -1;
  private int[] order = new int[0];

  BatchOrder(int[] items, int size, long seed) {
    this.items = items;
    this.size = size;
    this.seed = seed;
  }

  int[] batch(long number) {
    int[] batch = new int[size];
    for (int i = 0; i < size; i++) {
      long position = number * size + i;
      if (position / items.length != pass) {
        pass = position / items.length;
        order = Seeds.permutation(items.length, Seeds.stream(seed, "order", pass));
      }
      batch[i] = items[order[(int) (position % items.length)]];
    }
    return batch;
  }
}
