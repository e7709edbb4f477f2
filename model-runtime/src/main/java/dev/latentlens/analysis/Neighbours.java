package dev.latentlens.analysis;

import dev.latentlens.data.Matrix;

/** Finds the row that lies nearest to a code. */
public final class Neighbours {
  private Neighbours() {}

  /** Returns the row at the least Euclidean distance, by looking at them all. */
  public static int nearest(Matrix codes, float[] code) {
    float[] values = codes.values();
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < codes.rows(); row++) {
      double distance = 0;
      for (int d = 0; d < code.length && distance < least; d++) {
        double gap = values[row * code.length + d] - code[d];
        distance += gap * gap;
      }
      if (distance < least) {
        least = distance;
        best = row;
      }
    }
    return best;
  }
}
