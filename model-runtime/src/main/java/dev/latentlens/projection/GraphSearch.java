package dev.latentlens.projection;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Improves a neighbour graph by a best-first search from each row, along the links of the graph in
 * both directions. Every search reads the old graph only, so their order does not matter.
 */
final class GraphSearch {
  private final Matrix codes;
  private final int[] order;
  private final int degree;
  private final int[] links;
  private final int[] linkCounts;

  /** Takes up to {@code used} links from each row, and as many to it. */
  GraphSearch(Matrix codes, NeighbourGraph graph, int used, int[] order) {
    this.codes = codes;
    this.order = order;
    degree = 2 * used;
    links = new int[graph.count() * degree];
    linkCounts = new int[graph.count()];
    for (int row = 0; row < graph.count(); row++) {
      for (int rank = 0; rank < used && graph.rows()[row * graph.k() + rank] >= 0; rank++) {
        links[row * degree + linkCounts[row]++] = graph.rows()[row * graph.k() + rank];
      }
    }
    for (int rank = 0; rank < used; rank++) {
      for (int row = 0; row < graph.count(); row++) {
        int other = graph.rows()[row * graph.k() + rank];
        boolean oneWay =
            other >= 0
                && graph.squares()[row * graph.k() + rank]
                    > graph.squares()[other * graph.k() + used - 1];
        if (oneWay && linkCounts[other] < degree) {
          links[other * degree + linkCounts[other]++] = row;
        }
      }
    }
  }

  /** Searches with a pool of {@code width} candidates, and keeps the nearest {@code k}. */
  NeighbourGraph run(int width, int k, Progress progress) {
    NeighbourGraph found = NeighbourGraph.empty(order.length, k);
    Queue<Searcher> idle = new ConcurrentLinkedQueue<>();
    Cores.loop(
        order.length,
        "Finding neighbours",
        progress,
        (from, to) -> {
          Searcher searcher = Objects.requireNonNullElseGet(idle.poll(), () -> new Searcher(width));
          for (int position = from; position < to; position++) {
            found.copy(order[position], searcher.search(position), 0);
          }
          idle.add(searcher);
        });
    return found;
  }

  private final class Searcher {
    private final NeighbourGraph pool;

    /** For each row, the last search that measured it, counted from 1; negated once expanded. */
    private final int[] visits = new int[order.length];

    private int query;
    private int stamp;

    Searcher(int width) {
      pool = NeighbourGraph.empty(1, width);
    }

    NeighbourGraph search(int position) {
      query = order[position];
      stamp = position + 1;
      Arrays.fill(pool.rows(), -1);
      Arrays.fill(pool.squares(), Float.POSITIVE_INFINITY);
      expand(query);
      for (int rank = 0, offset = 1; rank < pool.k(); ) {
        int row = pool.rows()[rank];
        if (row < 0) {
          // The links are used up, as in a small island. Go on with rows from nearby leaves.
          rank = Math.min(rank, visit(order[Math.floorMod(position + offset, order.length)]));
          offset = offset > 0 ? -offset : 1 - offset;
        } else {
          rank = visits[row] == -stamp ? rank + 1 : Math.min(rank + 1, expand(row));
        }
      }
      return pool;
    }

    /** Visits a row's links, and returns the first rank in the pool that has changed. */
    private int expand(int row) {
      visits[row] = -stamp;
      int changed = pool.k();
      for (int i = row * degree; i < row * degree + linkCounts[row]; i++) {
        changed = Math.min(changed, visit(links[i]));
      }
      return changed;
    }

    private int visit(int row) {
      if (Math.abs(visits[row]) == stamp) {
        return pool.k();
      }
      visits[row] = stamp;
      return pool.offer(0, row, NeighbourGraph.square(codes, query, row));
    }
  }
}
