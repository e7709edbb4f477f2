package dev.latentlens.projection;

import dev.latentlens.task.Progress;
import java.util.stream.IntStream;

/** Spreads a loop over the cores. */
final class Cores {
  private static final int GRAIN = 256;
  private static final int MOST_PIECES = 64;
  private static final int BETWEEN_REPORTS = 1 << 14;

  /** Works on the indices from {@code from} up to, but not including, {@code to}. */
  interface Piece {
    void run(int from, int to);
  }

  private Cores() {}

  static void loop(int count, Piece piece) {
    int pieces = Math.min(MOST_PIECES, 1 + count / GRAIN);
    IntStream.range(0, pieces)
        .parallel()
        .forEach(
            p ->
                piece.run(
                    (int) ((long) count * p / pieces), (int) ((long) count * (p + 1) / pieces)));
  }

  /** Does the same in stretches, between which it can be cancelled. */
  static void loop(int count, String activity, Progress progress, Piece piece) {
    for (int first = 0; first < count; first += BETWEEN_REPORTS) {
      progress.report(activity, first, count);
      int offset = first;
      loop(
          Math.min(BETWEEN_REPORTS, count - first),
          (from, to) -> piece.run(offset + from, offset + to));
    }
  }
}
