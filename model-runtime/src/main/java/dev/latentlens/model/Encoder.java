package dev.latentlens.model;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.tensor.Tensor;

/** The capability of turning pictures into codes. */
public interface Encoder {
  /**
   * The codes of a batch.
   *
   * @param kl each dimension's mean KL divergence, for a model with a posterior; otherwise empty
   */
  record Encoding(Matrix codes, float[] kl) {
    /** Takes codes with no posterior, and flattens any that are maps. */
    static Encoding of(Tensor codes) {
      return new Encoding(codes.toMatrix(), new float[0]);
    }
  }

  /** Encodes pictures of the model's shape, given one after another. */
  Encoding encode(byte[] pixels);

  /** Encodes some of a dataset's items. */
  default Encoding encode(Dataset dataset, int[] items) {
    return encode(dataset.read(items));
  }

  /** Tells whether it has to search for each code, which takes hundreds of times as long. */
  default boolean searches() {
    return false;
  }
}
