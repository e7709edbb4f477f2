package dev.latentlens.model;

import dev.latentlens.data.Matrix;

/** The capability of decoding a code with attributes of one's choice. */
public interface Conditioned {
  Attributes attributes();

  /** Decodes each code under its row of conditions, as {@link Decoder#decode} lays pictures out. */
  float[] decode(Matrix codes, Matrix conditions);

  /** Scores each value of each attribute for pictures, laid out as conditions are. */
  Matrix judge(byte[] pixels);
}
