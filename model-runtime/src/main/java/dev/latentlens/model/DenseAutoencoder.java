package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Parameters;

/**
 * Two fully connected layers with ReLU on each side of the code.
 *
 * @param hidden the units in each
 * @param variational whether the encoder also gives a variance
 * @param linear whether the pictures come with no final sigmoid
 */
public record DenseAutoencoder(
    PictureShape shape, int latents, int hidden, boolean variational, boolean linear)
    implements Architecture.Network {
  static final String KIND = "dense-autoencoder";

  public DenseAutoencoder {
    Json.require(shape, "shape");
    if (latents < 1 || hidden < 1) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public Autoencoder build(Parameters parameters) {
    Layer encoder =
        Layer.of(images -> images.reshape(-1, shape.length()))
            .then(
                stack(
                    parameters,
                    "encoder.",
                    shape.length(),
                    "code",
                    variational ? 2 * latents : latents));
    Layer decoder =
        stack(parameters, "decoder.", latents, "pixels", shape.length())
            .then(flat -> flat.reshape(-1, shape.channels(), shape.height(), shape.width()));
    return new Autoencoder(shape, latents, variational, linear, parameters, encoder, decoder);
  }

  private Layer stack(Parameters parameters, String prefix, int in, String last, int out) {
    return Layer.dense(parameters, prefix + "hidden0", in, hidden)
        .then(Layer.RELU)
        .then(Layer.dense(parameters, prefix + "hidden1", hidden, hidden))
        .then(Layer.RELU)
        .then(Layer.dense(parameters, prefix + last, hidden, out));
  }
}
