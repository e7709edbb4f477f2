package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import java.util.SplittableRandom;

/** The capability of making pictures from a code and noise, both uniform in ±1 in training. */
public interface Generator {
  /** Returns how many values of noise go with a code. */
  int noise();

  /** Returns a picture for each code and its row of noise, as {@link Decoder#decode} does. */
  float[] decode(Matrix codes, Matrix noise);

  /** Draws codes or noise from the prior. */
  static Matrix draw(SplittableRandom random, int rows, int width) {
    float[] values = new float[rows * width];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) random.nextDouble(-1, 1);
    }
    return new Matrix(rows, width, values);
  }
}
