package dev.latentlens.model;

import dev.latentlens.data.Picture;
import java.util.List;

/**
 * The capability of decoding a code as a change to the photograph that its recipe is anchored on.
 */
public interface PhotoEditor {
  /** What people should know before they judge such an edit. */
  String LIMITS = "Edits change colour and tone, not shape.";

  /** A photograph, with what an editor needs to know of it. */
  interface Anchor {
    /** Returns it whole, with a longer side of at most so many pixels. */
    Picture photograph(int side);
  }

  /** Returns the plain decodings, as {@link Decoder#decode} lays them out. */
  float[] decodeAnchored(List<Recipe> recipes);

  /** Returns the photograph plus the change in its decoding. The recipe must have an anchor. */
  Picture edit(Recipe recipe, int side);
}
