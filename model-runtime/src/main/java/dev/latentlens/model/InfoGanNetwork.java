package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.GanLayers;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;
import java.util.List;

/**
 * The networks of Lin et al. (2020), for any picture size: a generator, and a trunk that the
 * discriminator shares with the encoder Q.
 *
 * @param noise how many values of noise follow the code
 * @param faces whether it is the larger set, with 5×5 kernels, that was used on CelebA
 * @param scale what the published numbers of channels are multiplied by
 */
public record InfoGanNetwork(
    PictureShape shape, int latents, int noise, boolean faces, double scale)
    implements Architecture.Network {
  public static final String GENERATOR = "generator.";
  public static final String DISCRIMINATOR = "discriminator.";
  public static final String PAIR_CRITIC = "pair_critic.";
  static final String KIND = "infogan";
  private static final int HIDDEN = 128;

  /** Layers that turn pictures into so many features. */
  private record Trunk(Layer layers, int features) {}

  public InfoGanNetwork {
    Json.require(shape, "shape");
    if (latents < 1 || noise < 0 || !(scale > 0)) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public InfoGanModel build(Parameters parameters) {
    GanLayers layers = new GanLayers(parameters);
    Trunk trunk = trunk(layers, DISCRIMINATOR, shape.channels(), true);
    Layer code =
        faces
            ? layers.dense(DISCRIMINATOR + "code", trunk.features(), latents, true)
            : layers
                .dense(DISCRIMINATOR + "code_hidden", HIDDEN, HIDDEN, true)
                .then(Layers.LEAKY_RELU)
                .then(layers.dense(DISCRIMINATOR + "code", HIDDEN, latents, true));
    return new InfoGanModel(
        this,
        parameters,
        layers,
        generator(layers),
        trunk.layers(),
        layers.dense(DISCRIMINATOR + "real", trunk.features(), 1, true),
        code);
  }

  /** Builds the critic that names the code which two pictures, joined by channel, share. */
  public Layer pairCritic(GanLayers layers, boolean spectral) {
    Trunk trunk = trunk(layers, PAIR_CRITIC, 2 * shape.channels(), spectral);
    return trunk
        .layers()
        .then(layers.dense(PAIR_CRITIC + "shared", trunk.features(), latents, false));
  }

  private List<Integer> scaled(List<Integer> widths) {
    return widths.stream().map(width -> (int) Math.max(1, Math.round(width * scale))).toList();
  }

  private int kernel() {
    return faces ? 5 : 4;
  }

  /** Without spectral normalisation, all layers but the first have batch norm. */
  private Trunk trunk(GanLayers layers, String prefix, int channels, boolean spectral) {
    List<Integer> widths =
        scaled(faces ? List.of(64, 128, 256, 512) : ConvolutionalAutoencoder.widthsFor(shape));
    Layer trunk = faces ? Layer.of(Scale.SIGNED::fromUnit) : Layer.IDENTITY;
    for (int level = 0; level < widths.size(); level++) {
      String name = prefix + "conv" + level;
      int out = widths.get(level);
      trunk =
          trunk
              .then(
                  layers.halving(
                      name, level == 0 ? channels : widths.get(level - 1), out, kernel(), spectral))
              .then(
                  activation(
                      Layers.LEAKY_RELU,
                      spectral || level == 0 ? Layer.IDENTITY : layers.batchNorm(name, out)));
    }
    int features =
        widths.get(widths.size() - 1)
            * Layer.halved(shape.height(), widths.size())
            * Layer.halved(shape.width(), widths.size());
    trunk = trunk.then(maps -> maps.reshape(-1, features));
    return faces
        ? new Trunk(trunk, features)
        : new Trunk(
            trunk
                .then(layers.dense(prefix + "hidden", features, HIDDEN, spectral))
                .then(
                    activation(
                        Layers.LEAKY_RELU,
                        spectral ? Layer.IDENTITY : layers.batchNorm(prefix + "hidden", HIDDEN))),
            HIDDEN);
  }

  /** The two published sets of networks normalise on different sides of the activation. */
  private Layer activation(Layer function, Layer norm) {
    return faces ? norm.then(function) : function.then(norm);
  }

  private Layer generator(GanLayers layers) {
    List<Integer> widths =
        scaled(faces ? List.of(64, 128, 256) : ConvolutionalAutoencoder.widthsFor(shape));
    int rows = Layer.halved(shape.height(), widths.size());
    int columns = Layer.halved(shape.width(), widths.size());
    int deepest = widths.get(widths.size() - 1);
    int hidden = faces ? scaled(List.of(1024)).get(0) : HIDDEN;
    int features = deepest * rows * columns;
    Layer generator =
        layers
            .dense(GENERATOR + "hidden", latents + noise, hidden, false)
            .then(activation(Layer.RELU, layers.batchNorm(GENERATOR + "hidden", hidden)))
            .then(layers.dense(GENERATOR + "maps", hidden, features, false))
            .then(activation(Layer.RELU, layers.batchNorm(GENERATOR + "maps", features)))
            .then(flat -> flat.reshape(-1, deepest, rows, columns));
    for (int level = widths.size() - 1; level > 0; level--) {
      String name = GENERATOR + "conv" + level;
      generator =
          generator
              .then(layers.doubling(name, widths.get(level), widths.get(level - 1), kernel()))
              .then(
                  activation(
                      faces ? Layer.RELU : Layers.LEAKY_RELU,
                      layers.batchNorm(name, widths.get(level - 1))));
    }
    return generator
        .then(layers.doubling(GENERATOR + "conv0", widths.get(0), shape.channels(), kernel()))
        .then(
            output ->
                Operators.reframe(
                    faces ? Scale.SIGNED.toUnit(output.tanh()) : output.sigmoid(),
                    shape.height(),
                    shape.width()));
  }
}
