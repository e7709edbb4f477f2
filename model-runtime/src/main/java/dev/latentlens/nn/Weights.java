package dev.latentlens.nn;

import dev.latentlens.data.Matrix;

/** The values of one tensor in Java memory, last axis fastest. */
public record Weights(int[] shape, float[] values) {
  public static Weights of(Matrix table) {
    return new Weights(new int[] {table.rows(), table.width()}, table.values());
  }

  public boolean isFinite() {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
