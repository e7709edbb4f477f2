package dev.latentlens.projection;

import dev.latentlens.task.Progress;
import java.util.Arrays;

/** The layout of van der Maaten and Hinton (2008), with the schedule of Belkina et al. (2019). */
final class Tsne implements Layout {
  private static final int ROUNDS = 750;
  private static final int EXAGGERATED_ROUNDS = 250;
  private static final float EXAGGERATION = 12;
  private static final float START_RADIUS = 3e-4f;
  private static final float LEAST_GAIN = 0.01f;

  private final Affinities graph;
  private final int count;
  private final float[] positions;
  private final float[] gradients;
  private final float[] velocities;
  private final float[] gains;
  private final Repulsion repulsion;

  /** Starts from positions whose largest coordinate is 1. */
  Tsne(NeighbourGraph neighbours, float[] start, Progress progress) {
    count = neighbours.count();
    graph =
        Affinities.of(
            neighbours, Tsne::weigh, (a, b) -> (a + b) / (2.0 * neighbours.count()), progress);
    positions = start;
    for (int i = 0; i < start.length; i++) {
      positions[i] *= START_RADIUS;
    }
    gradients = new float[start.length];
    velocities = new float[start.length];
    gains = new float[start.length];
    Arrays.fill(gains, 1);
    repulsion = new Repulsion(count);
  }

  /** Returns three times the perplexity: 30, or 10 where the edges would fill the memory. */
  static int neighbours(int count) {
    return count > 200_000 ? 30 : 90;
  }

  /** Gives Gaussian weights that sum to 1, with a perplexity of a third of their number. */
  static void weigh(float[] squares, float[] weights) {
    float[] gaps = new float[squares.length];
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = squares[i] - squares[0];
    }
    double target = Math.log(Math.max(1, gaps.length / 3.0));
    Affinities.decay(
        gaps,
        weights,
        rate -> {
          double total = Affinities.sum(weights);
          double spread = 0;
          for (int i = 0; i < gaps.length; i++) {
            spread += (double) gaps[i] * weights[i];
          }
          return Math.log(total) + rate * spread / total - target;
        });
    double total = Affinities.sum(weights);
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) (weights[i] / total);
    }
  }

  @Override
  public int rounds() {
    return ROUNDS;
  }

  @Override
  public float[] positions() {
    return positions;
  }

  @Override
  public void advance(int round) {
    boolean early = round < EXAGGERATED_ROUNDS;
    float push = (float) (1 / Math.max(Double.MIN_NORMAL, repulsion.forces(positions, gradients)));
    float pull = early ? EXAGGERATION : 1;
    Cores.loop(
        count,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            attract(row, pull, push);
          }
        });
    // These gradients leave out a factor of 4, which the rate makes up for.
    float rate = Math.max(Math.min(count, 200), count / EXAGGERATION);
    float momentum = early ? 0.5f : 0.8f;
    for (int i = 0; i < positions.length; i++) {
      gains[i] =
          gradients[i] * velocities[i] < 0
              ? gains[i] + 0.2f
              : Math.max(LEAST_GAIN, gains[i] * 0.8f);
      velocities[i] = momentum * velocities[i] - rate * gains[i] * gradients[i];
      positions[i] += velocities[i];
    }
  }

  /** Turns a row's repulsion into its whole gradient. */
  private void attract(int row, float pull, float push) {
    float[] at = positions;
    int[] others = graph.others();
    float[] weights = graph.weights();
    float x = at[3 * row];
    float y = at[3 * row + 1];
    float z = at[3 * row + 2];
    float fx = 0;
    float fy = 0;
    float fz = 0;
    for (int edge = graph.starts()[row], end = graph.starts()[row + 1]; edge < end; edge++) {
      int other = 3 * others[edge];
      float dx = x - at[other];
      float dy = y - at[other + 1];
      float dz = z - at[other + 2];
      float force = weights[edge] / (1 + dx * dx + dy * dy + dz * dz);
      fx += force * dx;
      fy += force * dy;
      fz += force * dz;
    }
    gradients[3 * row] = pull * fx - push * gradients[3 * row];
    gradients[3 * row + 1] = pull * fy - push * gradients[3 * row + 1];
    gradients[3 * row + 2] = pull * fz - push * gradients[3 * row + 2];
  }
}
