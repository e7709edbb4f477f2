package dev.latentlens.projection;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The {@code k} nearest other rows of every row, nearest first.
 *
 * @param squares the squared Euclidean distances to them
 */
public record NeighbourGraph(int count, int k, int[] rows, float[] squares) {
  private static final int EXACT_UP_TO = 3000;
  private static final int LINKS = 16;
  private static final int MOST_PASSES = 4;
  private static final int CHECKED_ROWS = 100;
  private static final double WANTED_RECALL = 0.98;

  static NeighbourGraph empty(int count, int k) {
    NeighbourGraph graph = new NeighbourGraph(count, k, new int[count * k], new float[count * k]);
    Arrays.fill(graph.rows, -1);
    Arrays.fill(graph.squares, Float.POSITIVE_INFINITY);
    return graph;
  }

  /**
   * Finds neighbours approximately: first within the leaves of random-projection trees, then by
   * searching the graph so far from each row, more widely each time until a sample is right.
   */
  public static NeighbourGraph find(Matrix codes, int wanted, long seed, Progress progress) {
    int k = Math.min(wanted, codes.rows() - 1);
    if (codes.rows() <= EXACT_UP_TO) {
      return exact(codes, IntStream.range(0, codes.rows()).toArray(), k, progress);
    }
    ProjectionForest forest = new ProjectionForest(codes, seed);
    NeighbourGraph graph = forest.neighbours(LINKS, progress);
    graph = new GraphSearch(codes, graph, LINKS, forest.order()).run(LINKS, LINKS, progress);
    int[] checked = Seeds.stream(seed, "recall", 0).ints(CHECKED_ROWS, 0, codes.rows()).toArray();
    NeighbourGraph truth = exact(codes, checked, k, progress);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      int kept = Math.max(k, LINKS);
      graph =
          new GraphSearch(codes, graph, LINKS, forest.order())
              .run(kept + (LINKS << pass) / 2, kept, progress);
      if (graph.recall(checked, truth) >= WANTED_RECALL) {
        break;
      }
    }
    return graph.first(k);
  }

  /** Compares each of {@code queries} with every row. */
  public static NeighbourGraph exact(Matrix codes, int[] queries, int k, Progress progress) {
    NeighbourGraph graph = empty(queries.length, k);
    int stretch = Math.max(2, 50_000_000 / codes.values().length);
    for (int first = 0; first < queries.length; first += stretch) {
      progress.report("Finding neighbours", first, queries.length);
      IntStream.range(first, Math.min(queries.length, first + stretch))
          .parallel()
          .forEach(
              query -> {
                for (int row = 0; row < codes.rows(); row++) {
                  if (row != queries[query]) {
                    graph.offer(query, row, square(codes, queries[query], row));
                  }
                }
              });
    }
    return graph;
  }

  /** Returns the share of some rows' true neighbours that this has. Equally near ones count. */
  public double recall(int[] queries, NeighbourGraph truth) {
    long found = 0;
    for (int query = 0; query < queries.length; query++) {
      float farthest = truth.squares[(query + 1) * truth.k - 1];
      for (int rank = 0; rank < truth.k; rank++) {
        found += squares[queries[query] * k + rank] <= farthest ? 1 : 0;
      }
    }
    return (double) found / queries.length / truth.k;
  }

  private NeighbourGraph first(int fewer) {
    if (fewer == k) {
      return this;
    }
    NeighbourGraph graph = empty(count, fewer);
    for (int row = 0; row < count; row++) {
      graph.copy(row, this, row);
    }
    return graph;
  }

  /** Fills one list from the start of a list of a graph that is at least as wide. */
  void copy(int list, NeighbourGraph source, int sourceList) {
    System.arraycopy(source.rows, sourceList * source.k, rows, list * k, k);
    System.arraycopy(source.squares, sourceList * source.k, squares, list * k, k);
  }

  /** Puts a row in a list if it is near enough, and returns its rank there, or else {@code k}. */
  int offer(int list, int row, float square) {
    int start = list * k;
    int rank = k - 1;
    if (square >= squares[start + rank]) {
      return k;
    }
    for (; rank > 0 && squares[start + rank - 1] > square; rank--) {
      rows[start + rank] = rows[start + rank - 1];
      squares[start + rank] = squares[start + rank - 1];
    }
    rows[start + rank] = row;
    squares[start + rank] = square;
    return rank;
  }

  /** Returns a row's rank in a list, or −1. */
  int rankOf(int list, int row) {
    for (int rank = 0; rank < k; rank++) {
      if (rows[list * k + rank] == row) {
        return rank;
      }
    }
    return -1;
  }

  /** Four sums let the processor overlap the additions, which the compiler may not reorder. */
  static float square(Matrix codes, int first, int second) {
    float[] values = codes.values();
    int width = codes.width();
    int a = first * width;
    int b = second * width;
    float s0 = 0;
    float s1 = 0;
    float s2 = 0;
    float s3 = 0;
    int d = 0;
    for (; d + 3 < width; d += 4) {
      float g0 = values[a + d] - values[b + d];
      float g1 = values[a + d + 1] - values[b + d + 1];
      float g2 = values[a + d + 2] - values[b + d + 2];
      float g3 = values[a + d + 3] - values[b + d + 3];
      s0 += g0 * g0;
      s1 += g1 * g1;
      s2 += g2 * g2;
      s3 += g3 * g3;
    }
    for (; d < width; d++) {
      float gap = values[a + d] - values[b + d];
      s0 += gap * gap;
    }
    float sum = s0 + s1 + (s2 + s3);
    return sum < Float.MAX_VALUE ? sum : Float.MAX_VALUE;
  }
}
