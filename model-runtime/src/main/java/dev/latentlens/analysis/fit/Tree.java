package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A regression tree with exact splits, grown a level at a time: one pass over a dimension's sorted
 * rows finds the best split of every node in the level. Nodes are numbered as in a heap, from 1.
 */
final class Tree {
  /** The variance below which a node is left whole. */
  private static final double PURE = Math.ulp(1.0);

  private static final float SAME = 1e-7f;

  /** The node that each training row ended in. */
  final int[] leaves;

  /** The mean target of each node. */
  final double[] means;

  /** The fall in the sum of squared errors, by level and dimension. */
  final double[][] gains;

  private final int[] dimensions;
  private final double[] thresholds;

  /**
   * Grows a tree.
   *
   * @param counts how many times each row counts; together no more than there are rows
   * @param random decides between dimensions that split equally well
   */
  Tree(Features features, double[] targets, int[] counts, int depth, SplittableRandom random) {
    leaves = new int[features.rows];
    Arrays.fill(leaves, 1);
    means = new double[2 << depth];
    dimensions = new int[means.length];
    Arrays.fill(dimensions, -1);
    thresholds = new double[means.length];
    gains = new double[depth][features.width()];
    for (int level = 0; level <= depth; level++) {
      Level nodes = new Level(1 << level, targets, counts);
      if (level < depth) {
        for (int dimension : Seeds.permutation(features.width(), random)) {
          nodes.search(features, dimension);
        }
        nodes.split(features, gains[level]);
      }
    }
  }

  /** The nodes of one level. Their arrays are indexed by node, so the lower half goes unused. */
  private final class Level {
    private final int first;
    private final double[] weighted;
    private final int[] counts;
    private final double[] sums;
    private final int[] sizes;
    private final double[] best;

    Level(int first, double[] targets, int[] counts) {
      this.first = first;
      this.counts = counts;
      weighted = new double[targets.length];
      sums = new double[2 * first];
      sizes = new int[sums.length];
      best = new double[sums.length];
      double[] squares = new double[sums.length];
      for (int row = 0; row < targets.length; row++) {
        weighted[row] = counts[row] * targets[row];
        sums[leaves[row]] += weighted[row];
        squares[leaves[row]] += weighted[row] * targets[row];
        sizes[leaves[row]] += counts[row];
      }
      // Nothing beats infinity, which closes pure nodes and the leaves of earlier levels.
      Arrays.fill(best, Double.POSITIVE_INFINITY);
      for (int node = first; node < 2 * first; node++) {
        if (sizes[node] > 0) {
          means[node] = sums[node] / sizes[node];
          best[node] =
              squares[node] / sizes[node] - means[node] * means[node] > PURE ? -1 : best[node];
        }
      }
    }

    void search(Features features, int dimension) {
      int[] order = features.order[dimension];
      float[] sorted = features.sorted[dimension];
      double[] reciprocals = features.reciprocals;
      double[] leftSums = new double[sums.length];
      int[] leftSizes = new int[sums.length];
      float[] previous = new float[sums.length];
      Arrays.fill(previous, Float.POSITIVE_INFINITY);
      for (int i = 0; i < order.length; i++) {
        int row = order[i];
        if (counts[row] > 0) {
          int node = leaves[row];
          double left = leftSums[node];
          double right = sums[node] - left;
          int size = leftSizes[node];
          double merit =
              left * left * reciprocals[size] + right * right * reciprocals[sizes[node] - size];
          if (merit > best[node] && sorted[i] > previous[node] + SAME) {
            best[node] = merit;
            dimensions[node] = dimension;
            thresholds[node] = ((double) previous[node] + sorted[i]) / 2;
          }
          leftSums[node] = left + weighted[row];
          leftSizes[node] = size + counts[row];
          previous[node] = sorted[i];
        }
      }
    }

    void split(Features features, double[] gained) {
      for (int node = first; node < 2 * first; node++) {
        if (dimensions[node] >= 0) {
          gained[dimensions[node]] += Math.max(0, best[node] - sums[node] * means[node]);
        }
      }
      for (int row = 0; row < leaves.length; row++) {
        int node = leaves[row];
        if (dimensions[node] >= 0) {
          leaves[row] = child(node, features.values[dimensions[node]][row]);
        }
      }
    }
  }

  private int child(int node, float value) {
    return 2 * node + (value > thresholds[node] ? 1 : 0);
  }

  /** Returns the node that a row of any codes reaches after at most so many splits. */
  int nodeOf(Matrix codes, int row, int depth) {
    int node = 1;
    for (int level = 0; level < depth && dimensions[node] >= 0; level++) {
      node = child(node, codes.values()[row * codes.width() + dimensions[node]]);
    }
    return node;
  }

  /** Adds each dimension's gain in the first levels to {@code importance}. */
  void credit(double[] importance, int depth) {
    for (int level = 0; level < depth; level++) {
      for (int d = 0; d < importance.length; d++) {
        importance[d] += gains[level][d];
      }
    }
  }
}
