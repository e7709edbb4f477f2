package dev.latentlens.analysis.metric;

/** How many samples a score is worked out from. Data with fewer items gives what it has. */
public enum Effort {
  /** disent's fast sizes. */
  QUICK(2000, 1000, 1000, 700, 128),
  /** The published sizes. */
  FULL(10_000, 5000, 10_000, 10_000, 1024);

  final int training;
  final int test;
  final int boosted;
  final int votes;
  final int traversals;

  Effort(int training, int test, int boosted, int votes, int traversals) {
    this.training = training;
    this.test = test;
    this.boosted = boosted;
    this.votes = votes;
    this.traversals = traversals;
  }

  /** Returns how many sequences to follow along each flow. */
  public int sequences() {
    return traversals;
  }

  /**
   * Returns how many rows a kernel regression is fitted and tested on, half each. Its cost grows
   * with their cube.
   */
  int kernelRows() {
    return this == QUICK ? 1400 : 4000;
  }

  /** Returns how many of a spectral image's pixels to unmix. */
  public int pixels() {
    return this == QUICK ? 20_000 : Integer.MAX_VALUE;
  }

  /** Returns how many items it is worth encoding. */
  public int items() {
    return training + test;
  }
}
