package dev.latentlens.projection;

import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.function.DoubleUnaryOperator;

/**
 * The layout of McInnes et al. (2018), with 15 neighbours and a least distance of 0.1. Where the
 * original moves both ends of an edge at once, here each point moves only itself, against where the
 * others stood when the epoch began. So cores never race, and a seed gives one map. The rate falls
 * as a square, since stale positions need a quiet end to settle.
 */
final class Umap implements Layout {
  /** The original's 15 counts the row itself. */
  static final int NEIGHBOURS = 14;

  // The curve 1 / (1 + a d^2b) that the original fits to a least distance of 0.1.
  private static final double A = 1.577;
  private static final double B = 0.895;
  private static final int NEGATIVE_SAMPLES = 5;
  private static final float MOST_FORCE = 4;
  private static final float START_RADIUS = 10;

  /**
   * Forces are looked up by the top bits of the squared distance, since pow would be most of the
   * work.
   */
  private static final int DROPPED_BITS = 18;

  private static final float[] ATTRACTION =
      table(square -> -2 * A * B * Math.pow(square, B - 1) / (1 + A * Math.pow(square, B)));
  private static final float[] REPULSION =
      table(square -> 2 * B / ((0.001 + square) * (1 + A * Math.pow(square, B))));

  private final Affinities graph;
  private final int count;
  private final long seed;
  private float[] positions;
  private float[] next;

  /** Starts from positions whose largest coordinate is 1. */
  Umap(NeighbourGraph neighbours, float[] start, long seed, Progress progress) {
    graph = Affinities.of(neighbours, Umap::weigh, (a, b) -> a + b - a * b, progress);
    count = neighbours.count();
    this.seed = seed;
    positions = start;
    for (int i = 0; i < start.length; i++) {
      positions[i] *= START_RADIUS;
    }
    next = new float[start.length];
  }

  /** The nearest row that is not a duplicate has weight 1, and all sum to log₂ of their number. */
  static void weigh(float[] squares, float[] weights) {
    float[] gaps = new float[squares.length];
    double nearest = 0;
    for (int i = 0; i < gaps.length; i++) {
      double distance = Math.sqrt(squares[i]);
      nearest = nearest > 0 ? nearest : distance;
      gaps[i] = (float) (distance - nearest);
    }
    double target = Math.log(gaps.length + 1.0) / Math.log(2);
    Affinities.decay(gaps, weights, rate -> Affinities.sum(weights) - target);
  }

  private static float[] table(DoubleUnaryOperator force) {
    float[] table = new float[1 << (Integer.SIZE - 1 - DROPPED_BITS)];
    for (int i = 0; i < table.length; i++) {
      float square = Float.intBitsToFloat(i << DROPPED_BITS | 1 << (DROPPED_BITS - 1));
      table[i] = Float.isFinite(square) ? (float) force.applyAsDouble(square) : 0;
    }
    return table;
  }

  @Override
  public int rounds() {
    return count > 10_000 ? 200 : 500;
  }

  @Override
  public float[] positions() {
    return positions;
  }

  @Override
  public void advance(int round) {
    long key = Seeds.stream(seed, "epoch", round).nextLong();
    Cores.loop(
        count,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            move(row, round, key);
          }
        });
    float[] done = next;
    next = positions;
    positions = done;
  }

  private void move(int row, int round, long key) {
    float[] stood = positions;
    float left = 1 - (float) round / rounds();
    float rate = left * left;
    float x = stood[3 * row];
    float y = stood[3 * row + 1];
    float z = stood[3 * row + 2];
    long random = (key + row) * 0x9E3779B97F4A7C15L;
    for (int edge = graph.starts()[row]; edge < graph.starts()[row + 1]; edge++) {
      // An edge acts in the share of the epochs that its weight says.
      float weight = graph.weights()[edge];
      if ((int) (weight * (round + 1)) == (int) (weight * round)) {
        continue;
      }
      for (int turn = 0; turn <= NEGATIVE_SAMPLES; turn++) {
        random = (random ^ random >>> 29) * 6364136223846793005L + 1442695040888963407L;
        int other = turn == 0 ? graph.others()[edge] : (int) (((random >>> 32) * count) >>> 32);
        float dx = x - stood[3 * other];
        float dy = y - stood[3 * other + 1];
        float dz = z - stood[3 * other + 2];
        int cell = Float.floatToRawIntBits(dx * dx + dy * dy + dz * dz) >>> DROPPED_BITS;
        float force = turn == 0 ? ATTRACTION[cell] : other == row ? 0 : REPULSION[cell];
        x += rate * clipped(force * dx);
        y += rate * clipped(force * dy);
        z += rate * clipped(force * dz);
      }
    }
    next[3 * row] = x;
    next[3 * row + 1] = y;
    next[3 * row + 2] = z;
  }

  private static float clipped(float force) {
    return Math.abs(force) <= MOST_FORCE ? force : Math.copySign(MOST_FORCE, force);
  }
}
