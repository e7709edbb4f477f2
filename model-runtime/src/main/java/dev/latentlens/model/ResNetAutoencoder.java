package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.ResNet;
import dev.latentlens.tensor.Operators;

/**
 * The VAE of Müller et al. (2023): a ResNet-50, and a decoder that doubles a 4×4 map.
 *
 * @param pretrained whether the encoder started from weights that the user supplied
 */
public record ResNetAutoencoder(PictureShape shape, int latents, boolean pretrained)
    implements Architecture.Network {
  /** Starts the names of the weights that ImageNet's stand in for. */
  public static final String BACKBONE = "encoder.resnet.";

  static final String KIND = "resnet-autoencoder";
  private static final int FIRST_SIDE = 4;
  private static final int LAST_WIDTH = 32;

  public ResNetAutoencoder {
    Json.require(shape, "shape");
    if (latents < 1) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public Autoencoder build(Parameters parameters) {
    Layers layers = new Layers(parameters);
    // Standardising by channel also spreads a grey picture over three.
    Layer encoder =
        Layer.of(Scale.IMAGENET::fromUnit)
            .then(ResNet.FIFTY.build(parameters, BACKBONE))
            .then(layers.dense("encoder.code", ResNet.FIFTY.features(), 2 * latents));
    int doublings = FaderBlocks.depth(Math.max(shape.height(), shape.width())) - 2;
    int widest = LAST_WIDTH << doublings;
    Layer decoder =
        layers
            .dense("decoder.maps", latents, widest * FIRST_SIDE * FIRST_SIDE)
            .then(flat -> flat.reshape(-1, widest, FIRST_SIDE, FIRST_SIDE));
    for (int level = 0; level <= doublings; level++) {
      String name = "decoder.block" + level;
      int in = widest >> level;
      boolean doubles = level < doublings;
      int out = doubles ? in / 2 : in;
      decoder =
          decoder
              .then(layers.transposed(name, in, out, 3, doubles ? 2 : 1))
              .then(layers.batchNorm(name + ".norm", out))
              .then(Layer.RELU);
    }
    decoder =
        decoder
            .then(layers.convolution("decoder.pixels", LAST_WIDTH, shape.channels(), 3, 1, 1))
            .then(logits -> Operators.reframe(logits, shape.height(), shape.width()));
    return new Autoencoder(shape, latents, true, false, parameters, encoder, decoder);
  }
}
