package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.ResNet;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.List;

/**
 * An encoder for each view, or one for both.
 *
 * @param width the channels of the soft-argmax network, or the units in the MLP's wide layers
 */
public record ContrastiveNetwork(
    PictureShape shape, int latents, StateNetwork.Body body, int width, boolean shared)
    implements Architecture.Network {
  static final String KIND = "contrastive-network";

  /** The mean and deviation of each channel that the published encoder standardises by. */
  private static final float[] PUBLISHED_MEAN = {0.4327f, 0.2689f, 0.2839f};

  private static final float[] PUBLISHED_DEVIATION = {0.1201f, 0.1457f, 0.1082f};

  /** Brings the differences within a picture, and the places of things in it, to about 1. */
  private static final double GAIN = 8;

  public ContrastiveNetwork {
    Json.require(shape, "shape");
    Json.require(body, "body");
    if (latents < 1 || width < 5) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public ContrastiveModel build(Parameters parameters) {
    Layer first = encoder(parameters, "encoder");
    return new ContrastiveModel(
        this,
        parameters,
        List.of(first, shared ? first : encoder(parameters, "second_encoder")),
        new Lifetime());
  }

  private Layer encoder(Parameters parameters, String name) {
    Layers layers = new Layers(parameters);
    return switch (body) {
      case RESNET -> residual(parameters, name);
      case SOFT_ARGMAX -> keypoints(layers, name);
      default -> perceptron(parameters, name);
    };
  }

  private Layer residual(Parameters parameters, String name) {
    Layers layers = new Layers(parameters);
    int channels = shape.channels();
    return Layer.of(
            images ->
                images
                    .minus(Tensor.of(Arrays.copyOf(PUBLISHED_MEAN, channels), channels, 1, 1))
                    .over(Tensor.of(Arrays.copyOf(PUBLISHED_DEVIATION, channels), channels, 1, 1)))
        .then(ResNet.EIGHTEEN.build(parameters, name + ".resnet.", channels))
        .then(layers.dense(name + ".features", ResNet.EIGHTEEN.features(), 100))
        .then(Layers.LEAKY_RELU)
        .then(layers.dense(name + ".code", 100, latents));
  }

  /** At a width of 750 these are the published 150, 750, 750, 750, 750 and 150. */
  private Layer perceptron(Parameters parameters, String name) {
    List<Integer> widths =
        List.of(shape.length(), width / 5, width, width, width, width, width / 5);
    Layer network = Layer.of(images -> images.reshape(-1, shape.length()).plus(-0.5).times(GAIN));
    for (int level = 1; level < widths.size(); level++) {
      network =
          network
              .then(
                  Layer.dense(
                      parameters,
                      name + ".hidden" + level,
                      widths.get(level - 1),
                      widths.get(level)))
              .then(Layers.LEAKY_RELU);
    }
    return network.then(Layer.dense(parameters, name + ".code", width / 5, latents));
  }

  /**
   * Finds things by how they differ from the picture's mean colour. The head also gets that colour,
   * and how strongly each was found.
   */
  private Layer keypoints(Layers layers, String name) {
    int half = width / 2;
    Layer features =
        layers
            .unbiased(name + ".conv0", shape.channels(), half, 4, 2, 1)
            .then(layers.batchNorm(name + ".norm0", half))
            .then(Layer.RELU)
            .then(layers.unbiased(name + ".conv1", half, width, 3, 2, 1))
            .then(layers.batchNorm(name + ".norm1", width))
            .then(Layer.RELU)
            .then(layers.unbiased(name + ".conv2", width, width, 3, 1, 1))
            .then(layers.batchNorm(name + ".norm2", width))
            .then(Layer.RELU);
    Layer maps = layers.unbiased(name + ".maps", width, half, 1, 1, 0);
    Layer head =
        layers.perceptron(name + ".head", 2 * half + width + shape.channels(), 128, 128, latents);
    return (images, mode) -> {
      Tensor colour = Operators.averagePool(images);
      Tensor found = features.apply(images.minus(colour.reshape(-1, shape.channels(), 1, 1)), mode);
      return head.apply(
          Operators.softArgmax(maps.apply(found))
              .times(GAIN)
              .joined(Operators.averagePool(found), 1)
              .joined(colour.plus(-0.5).times(GAIN / 2), 1));
    };
  }
}
