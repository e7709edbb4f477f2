package dev.latentlens.model;

import com.google.gson.annotations.SerializedName;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The auto-encoder of Lample et al. (2017), whose decoder is told the attributes at every layer,
 * and the judge that reads attributes off pictures.
 *
 * @param blocks how often the encoder halves the picture
 * @param firstWidth the channels of the first block; each further one doubles them
 * @param maxWidth where the doubling stops
 * @param codeWidth the channels of the last block
 * @param hidden the width of the dense layers in the judge and the critics
 * @param skips how many of the encoder's maps before the last one the decoder gets as well
 * @param dropout in the first three layers of the decoder
 * @param codeNoise if above 0, the code is batch-normalised with no scale, and gets noise of this
 *     standard deviation in training. An attribute can then hide neither in small values nor in
 *     large ones.
 * @param patterned whether each attribute's value adds a learned map to the decoder's first, which
 *     says where in the picture it shows
 * @param emphasis the most by which a value is overstated outside training; see {@link
 *     FaderModel#emphasised}
 */
public record FaderNetwork(
    PictureShape shape,
    List<Attribute> attributes,
    int blocks,
    int firstWidth,
    int maxWidth,
    int codeWidth,
    int hidden,
    int skips,
    Upsampling upsampling,
    FaderBlocks.Normalisation normalisation,
    double dropout,
    double codeNoise,
    boolean patterned,
    double emphasis)
    implements Architecture.Network {
  /** Starts the names of the judge's weights. */
  public static final String JUDGE = "judge";

  /** Ends the name of the judge's error rate for each attribute, which emphasis needs. */
  public static final String ERRORS = ".errors";

  static final String KIND = "fader";
  private static final int DROPOUT_LAYERS = 3;

  /** How a layer of the decoder doubles the sides. */
  public enum Upsampling {
    @SerializedName("transposed")
    TRANSPOSED,
    @SerializedName("nearest")
    NEAREST,
    @SerializedName("shuffle")
    SHUFFLE
  }

  public FaderNetwork {
    Json.require(shape, "shape");
    Json.require(attributes, "attributes");
    Json.require(upsampling, "upsampling");
    Json.require(normalisation, "normalisation");
    if (attributes.isEmpty()
        || skips < 0
        || skips >= blocks
        || IntStream.of(firstWidth, maxWidth, codeWidth, hidden).anyMatch(width -> width < 1)) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  /**
   * Returns how many blocks lie before the code. With skips the code is the earliest map that the
   * decoder gets, since the later ones follow from it. It is also what the critic reads.
   */
  public int codeLevel() {
    return blocks - skips;
  }

  @Override
  public int latents() {
    return channelsAfter(codeLevel()) * sideAfter(codeLevel()) * sideAfter(codeLevel());
  }

  int width(int block) {
    return Math.min(firstWidth << block, maxWidth);
  }

  int channelsAfter(int level) {
    return level == 0 ? shape.channels() : level == blocks ? codeWidth : width(level - 1);
  }

  int sideAfter(int level) {
    return Layer.halved(shape.width(), level);
  }

  /** Builds a network like the judge under a name. */
  public Layer classifier(Parameters parameters, String name) {
    return new FaderBlocks(parameters, FaderBlocks.Normalisation.BATCH)
        .classifier(name, this, 0, 1, 0);
  }

  @Override
  public FaderModel build(Parameters parameters) {
    FaderBlocks parts = new FaderBlocks(parameters, normalisation);
    List<Layer> down = new ArrayList<>();
    List<Layer> up = new ArrayList<>();
    for (int level = 0; level < blocks; level++) {
      down.add(halving(parameters, parts, level));
      up.add(doubling(new Layers(parameters), parts, level));
    }
    Layer pattern = Layer.IDENTITY;
    if (patterned) {
      int channels = channelsAfter(blocks - 1);
      int side = sideAfter(blocks - 1);
      pattern =
          new Layers(parameters)
              .lookup("decoder.pattern", new Attributes(attributes).width(), channels, side, side);
    }
    return new FaderModel(
        this,
        parameters,
        down,
        up,
        pattern,
        classifier(parameters, JUDGE),
        emphasis > 0
            ? Optional.of(parameters.zeros(JUDGE + ERRORS, attributes.size()))
            : Optional.empty());
  }

  private Layer halving(Parameters parameters, FaderBlocks parts, int level) {
    int in = channelsAfter(level);
    int out = channelsAfter(level + 1);
    return codeNoise > 0 && level == codeLevel() - 1
        ? parts
            .linearBlock("encoder", level, shape.width(), in, out)
            .then(new Layers(parameters).standardising("encoder.code", out))
        : parts.block("encoder", level, shape.width(), in, out);
  }

  /** Returns the layer of the decoder that undoes a block. */
  private Layer doubling(Layers layers, FaderBlocks parts, int block) {
    String name = "decoder.block" + block;
    int in =
        channelsAfter(block + 1) * (isSkipped(block + 1) ? 2 : 1)
            + new Attributes(attributes).width();
    int out = channelsAfter(block);
    int side = sideAfter(block);
    Layer doubling =
        switch (upsampling) {
          case TRANSPOSED -> layers.transposed(name, in, out, 4, 2);
          case NEAREST ->
              Layer.of(Operators::repeatPixels).then(layers.unbiased(name, in, out, 3, 1, 1));
          case SHUFFLE ->
              layers.unbiased(name, in, 4 * out, 3, 1, 1).then(Operators::shufflePixels);
        };
    doubling = doubling.then(maps -> Operators.reframe(maps, side, side));
    return block == 0
        ? doubling.then(Tensor::tanh)
        : doubling
            .then(parts.normalising(name, out, side))
            .then(Layers.dropout(blocks - block <= DROPOUT_LAYERS ? dropout : 0))
            .then(Layer.RELU);
  }

  /** Tells whether the encoder's map of a level also goes straight to the decoder. */
  boolean isSkipped(int level) {
    return level >= codeLevel() && level < blocks;
  }
}
