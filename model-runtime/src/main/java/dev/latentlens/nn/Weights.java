package dev.latentlens.nn;

/** The values of one tensor in Java memory, last axis fastest. */
public record Weights(int[] shape, float[] values) {
  public boolean isFinite() {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
