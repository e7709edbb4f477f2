package dev.latentlens.model;

import dev.latentlens.data.Matrix;

/** The capability of turning codes into pictures. */
public interface Decoder {
  /** Returns one picture a row of codes, channels interleaved, in 0..1. */
  float[] decode(Matrix codes);
}
