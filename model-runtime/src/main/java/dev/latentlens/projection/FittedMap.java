package dev.latentlens.projection;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Matrix;
import java.util.Arrays;

/** Codes with their places on a map, between which other codes and places can be carried. */
public record FittedMap(Matrix codes, Matrix places, Neighbours.Metric metric) {
  private static final int NEAREST = 6;

  /** Returns where a code belongs: among its nearest rows, and exactly on one that it equals. */
  public float[] place(float[] code) {
    return MapKind.isNeedless(codes, places.width())
        ? Arrays.copyOf(code, places.width())
        : carry(code, codes, places, metric);
  }

  /** Returns a code for a place, in the same way from the rows that lie nearest to it. */
  public float[] codeAt(float[] place) {
    return MapKind.isNeedless(codes, places.width())
        ? Arrays.copyOf(place, codes.width())
        : carry(place, places, codes, Neighbours.Metric.EUCLIDEAN);
  }

  private static float[] carry(float[] point, Matrix from, Matrix to, Neighbours.Metric metric) {
    Neighbours nearest = Neighbours.of(from, point, NEAREST, metric);
    double[] distances = nearest.distances();
    float[] best = to.row(nearest.rows()[0]);
    if (distances[0] == 0) {
      return best;
    }
    // A map tears some neighbours far apart. The mean of both sides would lie on neither, so only
    // the half that lands closest to the nearest row counts.
    Matrix targets = to.select(nearest.rows());
    int[] kept = Neighbours.of(targets, best, NEAREST / 2, Neighbours.Metric.EUCLIDEAN).rows();
    double[] weights =
        Arrays.stream(kept).mapToDouble(i -> Math.pow(distances[0] / distances[i], 4)).toArray();
    double total = Arrays.stream(weights).sum();
    float[] result = new float[to.width()];
    for (int i = 0; i < kept.length; i++) {
      float[] target = targets.row(kept[i]);
      for (int d = 0; d < result.length; d++) {
        result[d] += (float) (weights[i] / total * target[d]);
      }
    }
    return result;
  }
}
