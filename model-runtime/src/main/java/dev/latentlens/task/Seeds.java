package dev.latentlens.task;

import java.util.SplittableRandom;

/**
 * Independent random streams derived from one seed. A stream is a function of its purpose and
 * position alone, so a seed and a step number are the whole random state of a run.
 */
public final class Seeds {
  private Seeds() {}

  public static SplittableRandom stream(long seed, String purpose, long position) {
    return new SplittableRandom(mix(mix(mix(seed) + purpose.hashCode()) + position));
  }

  /** Returns 0 to {@code count - 1} in random order. */
  public static int[] permutation(int count, SplittableRandom random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }

  /** Returns up to {@code most} of 0 to {@code count - 1}, ascending, the same ones each time. */
  public static int[] sample(int count, int most) {
    SplittableRandom random = stream(0, "subset", 0);
    int[] sample = new int[Math.min(count, most)];
    for (int i = 0, taken = 0; taken < sample.length; i++) {
      if (random.nextInt(count - i) < sample.length - taken) {
        sample[taken++] = i;
      }
    }
    return sample;
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}
