package dev.latentlens.families.pretrained;

import dev.latentlens.nn.Weights;
import dev.latentlens.tensor.Tensor;
import java.util.Map;

/** A pretrained network with its weights in the engine. Call it inside a scope, from any thread. */
interface Backbone {
  /** A network's sizes, as a checkpoint's configuration gives them. */
  sealed interface Config permits VisionTransformer.Config, ResidualNetwork.Config {
    /** Returns the length of an embedding, and of a patch's features. */
    int width();

    /** Returns the side of a patch in pixels. The input's sides are multiples of it. */
    int patch();

    /** Returns the name that {@link #shapes} has for a tensor in a file. */
    String standardName(String saved);

    Map<String, int[]> shapes();

    /** Tells whether a tensor is one of a layer, and so must be among the {@link #shapes}. */
    boolean isOfLayer(String name);

    Backbone build(Map<String, Weights> weights, Kernels kernels);
  }

  /**
   * Takes standardised images, and returns [batch, 1 + patches, width]: the embedding, and then
   * each patch's features row by row.
   */
  Tensor features(Tensor images);
}
