package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.ResNet;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Builds the encoder and the decoder of a {@link StateNetwork}. Both work on standardised pictures.
 */
final class StateLayers {
  private static final int LEAST_MAP = 4;

  /**
   * A step moves a thing by a few hundredths of the picture, which Adam would be slow to magnify.
   */
  private static final double PLACE_GAIN = 8;

  private static final int MLP_WIDTH = 64;
  private static final int MIRRORED_MLP_WIDTH = 50;

  private final StateNetwork network;
  private final Parameters parameters;
  private final Layers layers;
  private final int channels;
  private final int width;

  StateLayers(StateNetwork network, Parameters parameters) {
    this.network = network;
    this.parameters = parameters;
    layers = new Layers(parameters);
    channels = network.shape().channels() * network.cameras();
    width = network.width();
  }

  /** Returns what gives the state, followed in a VAE by the decoded part's log-variances. */
  Layer encoder() {
    int outputs =
        network.latents() + (network.variational() ? network.decoded().orElseThrow().size() : 0);
    Layer flatten = Layer.of(images -> images.reshape(images.size(0), -1));
    return switch (network.body()) {
      case LINEAR -> flatten.then(layers.dense("encoder.state", network.seen().length(), outputs));
      case MLP -> flatten.then(perceptron(outputs));
      case CNN -> Layer.of(this::stacked).then(convolutional(outputs));
      case SOFT_ARGMAX -> Layer.of(this::stacked).then(keypoints(outputs));
      case RESNET -> Layer.of(this::stacked).then(residual(outputs));
    };
  }

  /** Makes the pictures of two cameras the channels of one. */
  private Tensor stacked(Tensor images) {
    int side = network.shape().width();
    return network.cameras() == 1
        ? images
        : Operators.joinChannels(images.narrow(3, 0, side), images.narrow(3, side, side));
  }

  private Tensor sideBySide(Tensor maps) {
    int each = network.shape().channels();
    return network.cameras() == 1
        ? maps
        : maps.narrow(1, 0, each).joined(maps.narrow(1, each, each), 3);
  }

  private Layer perceptron(int outputs) {
    int inputs = network.seen().length();
    if (network.decoded().isEmpty()) {
      return layers
          .dense("encoder.hidden0", inputs, MLP_WIDTH)
          .then(Layer.RELU)
          .then(Layers.dropout(network.dropout()))
          .then(layers.dense("encoder.state", MLP_WIDTH, outputs));
    }
    return hidden("encoder.", inputs, network.variational() ? 1 : 2)
        .then(layers.dense("encoder.state", MIRRORED_MLP_WIDTH, outputs));
  }

  private Layer hidden(String prefix, int inputs, int depth) {
    Layer hidden = Layer.IDENTITY;
    for (int level = 0; level < depth; level++) {
      hidden =
          hidden
              .then(
                  layers.dense(
                      prefix + "hidden" + level,
                      level == 0 ? inputs : MIRRORED_MLP_WIDTH,
                      MIRRORED_MLP_WIDTH))
              .then(network.variational() ? Layer.RELU : Layer.of(Tensor::tanh));
    }
    return hidden;
  }

  /**
   * At 224 pixels the maps end as 6×6. Small pictures skip the poolings that would leave too few
   * places.
   */
  private Layer convolutional(int outputs) {
    int[][] kernelStrideAndPoolPadding = {{7, 2, 1}, {3, 1, 0}, {3, 2, 0}};
    int[] sides = {network.shape().height(), network.shape().width()};
    Layer maps = Layer.IDENTITY;
    for (int level = 0; level < kernelStrideAndPoolPadding.length; level++) {
      int kernel = kernelStrideAndPoolPadding[level][0];
      int stride = kernelStrideAndPoolPadding[level][1];
      int padding = kernelStrideAndPoolPadding[level][2];
      maps =
          maps.then(
                  layers.unbiased(
                      "encoder.conv" + level,
                      level == 0 ? channels : width,
                      width,
                      kernel,
                      stride,
                      kernel / 2))
              .then(layers.batchNorm("encoder.norm" + level, width))
              .then(Layer.RELU);
      sides = Arrays.stream(sides).map(side -> (side - 1) / stride + 1).toArray();
      int[] pooled = Arrays.stream(sides).map(side -> (side + 2 * padding - 3) / 2 + 1).toArray();
      if (Math.min(pooled[0], pooled[1]) >= LEAST_MAP) {
        maps = maps.then(x -> Operators.maxPool(x, 3, padding));
        sides = pooled;
      }
    }
    int features = width * sides[0] * sides[1];
    return maps.then(x -> x.reshape(-1, features))
        .then(layers.dense("encoder.state", features, outputs));
  }

  /** Finn et al. (2016): each last map becomes the expected place of its activity. */
  private Layer keypoints(int outputs) {
    int half = Math.max(1, width / 2);
    return layers
        .convolution("encoder.conv0", channels, half, 4, 2, 1)
        .then(Layer.RELU)
        .then(layers.convolution("encoder.conv1", half, width, 3, 2, 1))
        .then(Layer.RELU)
        .then(layers.unbiased("encoder.conv2", width, half, 3, 1, 1))
        .then(maps -> Operators.softArgmax(maps).times(PLACE_GAIN))
        .then(layers.dense("encoder.state", 2 * half, outputs));
  }

  private Layer residual(int outputs) {
    int features = ResNet.EIGHTEEN.features();
    if (network.pretrained()) {
      Layer backbone = ResNet.EIGHTEEN.build(parameters, StateNetwork.BACKBONE);
      return Layer.of(
              images ->
                  backbone.apply(
                      channels == 3
                          ? images
                          : images.times(Tensor.of(new float[] {1, 1, 1}, 3, 1, 1))))
          .then(layers.dense("encoder.hidden0", features, 128))
          .then(layers.prelu("encoder.slope"))
          .then(layers.dense("encoder.state", 128, outputs));
    }
    Layer encoder = ResNet.EIGHTEEN.build(parameters, StateNetwork.BACKBONE, channels);
    for (int level = 0; level < 3; level++) {
      encoder =
          encoder
              .then(
                  layers.dense(
                      "encoder.hidden" + level, level == 0 ? features : MLP_WIDTH, MLP_WIDTH))
              .then(Layer.RELU);
    }
    return encoder.then(layers.dense("encoder.state", MLP_WIDTH, outputs));
  }

  Layer decoder(int inputs) {
    PictureShape seen = network.seen();
    Layer unflatten =
        Layer.of(flat -> flat.reshape(-1, seen.channels(), seen.height(), seen.width()));
    return switch (network.body()) {
      case LINEAR -> layers.dense("decoder.pixels", inputs, seen.length()).then(unflatten);
      case MLP ->
          hidden("decoder.", inputs, 2)
              .then(layers.dense("decoder.pixels", MIRRORED_MLP_WIDTH, seen.length()))
              .then(unflatten);
      default -> upsampling(inputs).then(this::sideBySide);
    };
  }

  /**
   * Each 3×3 layer takes a side s to 2s + 1, and the last 4×4 one to 2s + 2: 6, 13, 27, 55, 111,
   * 224.
   */
  private Layer upsampling(int inputs) {
    PictureShape shape = network.shape();
    int levels =
        (int)
            IntStream.rangeClosed(1, 4)
                .filter(
                    level -> Math.min(shape.height(), shape.width()) >> (level + 1) >= LEAST_MAP)
                .count();
    int rows = Math.max(1, (shape.height() - 1) >> (levels + 1));
    int columns = Math.max(1, (shape.width() - 1) >> (levels + 1));
    Layer maps =
        layers
            .dense("decoder.maps", inputs, width * rows * columns)
            .then(flat -> flat.reshape(-1, width, rows, columns));
    for (int level = 0; level < levels; level++) {
      maps =
          maps.then(layers.spreading("decoder.conv" + level, width, width, 3))
              .then(layers.batchNorm("decoder.norm" + level, width))
              .then(Layer.RELU);
    }
    return maps.then(layers.spreading("decoder.pixels", width, channels, 4))
        .then(layers.offset("decoder.pixels.bias", channels))
        .then(x -> Operators.reframe(x, shape.height(), shape.width()));
  }
}
