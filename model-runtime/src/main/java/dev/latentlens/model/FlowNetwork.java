package dev.latentlens.model;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.sequence.SequencePlan;

/**
 * Song et al. (2023): a VAE, and for each transformation a potential whose gradient moves its
 * codes.
 *
 * @param hidden the units of a fully connected VAE, or 0 for a convolutional one
 * @param width of the potentials
 * @param bounded whether they end in a tanh
 * @param inferred whether it has a classifier, for want of being told each sequence's
 *     transformation
 */
public record FlowNetwork(
    PictureShape shape,
    int latents,
    int hidden,
    int width,
    boolean bounded,
    boolean inferred,
    SequencePlan plan)
    implements Architecture.Network {
  static final String KIND = "flow-network";

  public FlowNetwork {
    Json.require(shape, "shape");
    Json.require(plan, "plan");
    if (latents < 1 || hidden < 0 || width < 4 || width % 2 != 0) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public Dataset seen(Dataset dataset) {
    return plan.prepared(dataset);
  }

  public int flows() {
    return plan.names().size();
  }

  @Override
  public FlowModel build(Parameters parameters) {
    Autoencoder vae =
        hidden > 0
            ? new DenseAutoencoder(
                    shape, latents, hidden, /* variational= */ true, /* linear= */ false)
                .build(parameters)
            : ConvolutionalAutoencoder.forPictures(
                    shape, latents, /* variational= */ true, /* linear= */ false)
                .build(parameters);
    return new FlowModel(
        this, parameters, vae, inferred ? classifier(new Layers(parameters)) : Layer.IDENTITY);
  }

  /** Takes a sequence's frames as the channels of one picture. */
  private Layer classifier(Layers layers) {
    int features = 32 * (shape.height() / 4) * (shape.width() / 4);
    return layers
        .convolution("classifier.conv0", shape.channels() * (plan.steps() + 1), 16, 4, 2, 1)
        .then(Layer.RELU)
        .then(layers.convolution("classifier.conv1", 16, 32, 4, 2, 1))
        .then(Layer.RELU)
        .then(maps -> maps.reshape(-1, features))
        .then(layers.perceptron("classifier", features, 64, flows()));
  }
}
