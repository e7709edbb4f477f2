package dev.latentlens.model;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Region;
import java.util.Optional;

/**
 * The capability of embedding whole pictures with a network that training never changes. The code
 * is the embedding turned onto its principal axes, which keeps every length and angle. Its codes
 * are compared by their cosine.
 */
public interface FrozenEncoder extends Encoder {
  /** What the pass over a dataset reports as. */
  String ACTIVITY = "Embedding";

  /** How many items the pass takes to fit the first axes, before which codes mean little. */
  int MIN_EMBEDDED = 4;

  /** Names the codes, which stay the same from one checkpoint to the next. */
  String version();

  /** Returns the codes of the items that have been embedded, if any have. */
  Optional<Codes> embedded(Dataset dataset);

  /** Turns codes back into the network's own embeddings. */
  Matrix embeddingsOf(Matrix codes);

  Matrix codesOf(Matrix embeddings);

  /** Returns the part of a picture that the network is shown. */
  Region regionOf(PictureShape original);

  /** Returns that part at the model's shape. */
  Picture thumbnail(Picture original);

  /** Encodes a whole picture, and anchors the recipe on it. */
  Recipe recipe(Picture original);

  /** Anchors an item's code on its picture, which is not read before it is needed. */
  Recipe recipe(Dataset dataset, int item, float[] code);
}
