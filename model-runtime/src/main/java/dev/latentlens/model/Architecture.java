package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Parameters;

/** All that is needed, beside the weights, to rebuild a model. It is stored in the run. */
public interface Architecture {
  /** Names the record in {@code run.json}. */
  String kind();

  PictureShape shape();

  int latents();

  /** Adds the model's weights to {@code parameters}, which the model then owns. */
  Model build(Parameters parameters);
}
