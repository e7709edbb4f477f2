package dev.latentlens.analysis;

import dev.latentlens.data.Matrix;

/** A unit direction in the latent space, measured from an origin: a latent axis or a component. */
public record Direction(double[] weights, double origin) {
  public static Direction along(int dimension, int latents) {
    double[] weights = new double[latents];
    weights[dimension] = 1;
    return new Direction(weights, 0);
  }

  public double position(float[] code) {
    return position(code, 0);
  }

  public float[] positions(Matrix codes) {
    float[] positions = new float[codes.rows()];
    for (int row = 0; row < positions.length; row++) {
      positions[row] = (float) position(codes.values(), row * weights.length);
    }
    return positions;
  }

  /** Returns the nearest code that lies at {@code position} along this direction. */
  public float[] move(float[] code, double position) {
    double shift = position - position(code);
    float[] moved = code.clone();
    for (int d = 0; d < moved.length; d++) {
      moved[d] += (float) (shift * weights[d]);
    }
    return moved;
  }

  private double position(float[] values, int offset) {
    double sum = -origin;
    for (int d = 0; d < weights.length; d++) {
      sum += weights[d] * values[offset + d];
    }
    return sum;
  }
}
