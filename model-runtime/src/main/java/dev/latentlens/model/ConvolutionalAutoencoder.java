package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The network of Burgess et al. (2018) and Locatello et al. (2019), for any picture size: stride-2
 * convolutions down to about 4×4, a dense layer, the code, and the mirror image back up.
 *
 * @param widths the channels after each convolution
 * @param variational whether the encoder also gives a variance
 * @param linear whether the pictures come with no final sigmoid
 */
public record ConvolutionalAutoencoder(
    PictureShape shape,
    int latents,
    List<Integer> widths,
    int hidden,
    boolean variational,
    boolean linear)
    implements Architecture.Network {
  static final String KIND = "convolutional-autoencoder";

  public ConvolutionalAutoencoder {
    Json.require(shape, "shape");
    Json.require(widths, "widths");
    if (latents < 1
        || hidden < 1
        || widths.isEmpty()
        || widths.stream().anyMatch(width -> width < 1)) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  /** Chooses the depth for a picture size; at 64×64 that gives the published 32, 32, 64, 64. */
  public static ConvolutionalAutoencoder forPictures(
      PictureShape shape, int latents, boolean variational, boolean linear) {
    return new ConvolutionalAutoencoder(shape, latents, widthsFor(shape), 256, variational, linear);
  }

  static List<Integer> widthsFor(PictureShape shape) {
    int levels =
        (int)
            Math.max(
                2,
                Math.round(Math.log(Math.max(shape.height(), shape.width()) / 4.0) / Math.log(2)));
    return IntStream.range(0, levels)
        .mapToObj(level -> level < Math.max(1, levels - 2) ? 32 : 64)
        .toList();
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public Autoencoder build(Parameters parameters) {
    // Sizes that do not halve evenly are padded on the way in and cropped on the way out.
    int levels = widths.size();
    int rows = Layer.halved(shape.height(), levels);
    int columns = Layer.halved(shape.width(), levels);
    int deepest = widths.get(levels - 1);
    int features = deepest * rows * columns;

    Layer encoder = (images, mode) -> Operators.reframe(images, rows << levels, columns << levels);
    for (int level = 0; level < levels; level++) {
      encoder =
          encoder
              .then(
                  Layer.halving(
                      parameters, "encoder.conv" + level, channelsBefore(level), widths.get(level)))
              .then(Layer.RELU);
    }
    encoder =
        encoder
            .then(maps -> maps.reshape(-1, features))
            .then(Layer.dense(parameters, "encoder.hidden", features, hidden))
            .then(Layer.RELU)
            .then(
                Layer.dense(
                    parameters, "encoder.code", hidden, variational ? 2 * latents : latents));

    Layer decoder =
        Layer.dense(parameters, "decoder.hidden", latents, hidden)
            .then(Layer.RELU)
            .then(Layer.dense(parameters, "decoder.maps", hidden, features))
            .then(Layer.RELU)
            .then(flat -> flat.reshape(-1, deepest, rows, columns));
    for (int level = levels - 1; level >= 0; level--) {
      decoder =
          decoder
              .then(
                  Layer.doubling(
                      parameters, "decoder.conv" + level, widths.get(level), channelsBefore(level)))
              .then(
                  level > 0
                      ? Layer.RELU
                      : (logits, mode) -> Operators.reframe(logits, shape.height(), shape.width()));
    }
    return new Autoencoder(shape, latents, variational, linear, parameters, encoder, decoder);
  }

  private int channelsBefore(int level) {
    return level == 0 ? shape.channels() : widths.get(level - 1);
  }
}
