package dev.latentlens.projection;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random-projection trees (Dasgupta and Freund, 2008), whose leaves hold rows that lie close. */
final class ProjectionForest {
  private static final int TREES = 4;
  private static final int LEAF = 40;

  /** The rows in the order of the leaves, and where each leaf starts, with the count at the end. */
  private record Tree(int[] order, int[] starts) {}

  private final Matrix codes;
  private final List<Tree> trees;

  ProjectionForest(Matrix codes, long seed) {
    this.codes = codes;
    trees =
        IntStream.range(0, TREES)
            .parallel()
            .mapToObj(tree -> grow(Seeds.stream(seed, "tree", tree)))
            .toList();
  }

  /** Returns the rows such that those in a row are mostly near each other. */
  int[] order() {
    return trees.get(0).order();
  }

  /** Returns each row's nearest among those that it shares a leaf with. Lists may end in −1. */
  NeighbourGraph neighbours(int k, Progress progress) {
    NeighbourGraph graph = NeighbourGraph.empty(codes.rows(), k);
    for (Tree tree : trees) {
      Cores.loop(
          tree.starts().length - 1,
          "Finding neighbours",
          progress,
          (from, to) -> {
            for (int leaf = from; leaf < to; leaf++) {
              join(graph, tree.order(), tree.starts()[leaf], tree.starts()[leaf + 1]);
            }
          });
    }
    return graph;
  }

  private void join(NeighbourGraph graph, int[] order, int from, int to) {
    for (int a = from; a < to; a++) {
      for (int b = a + 1; b < to; b++) {
        float square = NeighbourGraph.square(codes, order[a], order[b]);
        offerOnce(graph, order[a], order[b], square);
        offerOnce(graph, order[b], order[a], square);
      }
    }
  }

  private static void offerOnce(NeighbourGraph graph, int list, int row, float square) {
    if (square < graph.squares()[(list + 1) * graph.k() - 1] && graph.rankOf(list, row) < 0) {
      graph.offer(list, row, square);
    }
  }

  private Tree grow(SplittableRandom random) {
    int[] order = IntStream.range(0, codes.rows()).toArray();
    IntStream.Builder starts = IntStream.builder();
    split(order, 0, order.length, random, starts);
    return new Tree(order, starts.add(order.length).build().toArray());
  }

  /** Sorts rows by which of two random ones is nearer, which is a split by a hyperplane. */
  private void split(
      int[] order, int from, int to, SplittableRandom random, IntStream.Builder starts) {
    if (to - from <= LEAF) {
      starts.add(from);
      return;
    }
    int left = order[random.nextInt(from, to)];
    int right = order[random.nextInt(from, to)];
    int middle = from;
    for (int i = from; i < to; i++) {
      int row = order[i];
      if (NeighbourGraph.square(codes, row, left) < NeighbourGraph.square(codes, row, right)) {
        order[i] = order[middle];
        order[middle++] = row;
      }
    }
    // Equal rows all fall on one side, and outliers would make the tree as deep as they are many.
    int least = 1 + (to - from) / 50;
    middle = Math.min(middle - from, to - middle) < least ? (from + to) >>> 1 : middle;
    split(order, from, middle, random, starts);
    split(order, middle, to, random, starts);
  }
}
