package dev.latentlens.task;

/** Times a piece of work, for telling the user how long much more of it would take. */
public final class Timing {
  private Timing() {}

  /** Returns the seconds that the quickest of some tries took. The first also warms it up. */
  public static double quickest(int tries, Runnable work) {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < tries; i++) {
      long start = System.nanoTime();
      work.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    return least / 1e9;
  }
}
