package dev.latentlens.model;

import com.google.gson.annotations.SerializedName;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;

/** The halving blocks that the encoder and the critics of a Fader Network are all made of. */
public final class FaderBlocks {
  /** What follows each convolution but the first. */
  public enum Normalisation {
    @SerializedName("batch")
    BATCH,
    @SerializedName("instance")
    INSTANCE,
    @SerializedName("none")
    NONE
  }

  private final Layers layers;
  private final Normalisation normalisation;

  public FaderBlocks(Parameters parameters, Normalisation normalisation) {
    layers = new Layers(parameters);
    this.normalisation = normalisation;
  }

  /** Returns how many blocks take a side down to 1. */
  public static int depth(int side) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(side - 1);
  }

  /** Returns block number {@code index} of a network whose pictures have the given side. */
  Layer block(String network, int index, int pictureSide, int in, int out) {
    String name = network + ".block" + index;
    int half = Layer.halved(pictureSide, index + 1);
    return Layer.of(maps -> Operators.reframe(maps, 2 * half, 2 * half))
        .then(
            index > 0 && normalises(half)
                ? layers.unbiased(name, in, out, 4, 2, 1).then(normalising(name, out, half))
                : layers.convolution(name, in, out, 4, 2, 1))
        .then(Layers.LEAKY_RELU);
  }

  /** Returns such a block with no bias, normalisation or activation. */
  Layer linearBlock(String network, int index, int pictureSide, int in, int out) {
    int half = Layer.halved(pictureSide, index + 1);
    return Layer.of(maps -> Operators.reframe(maps, 2 * half, 2 * half))
        .then(layers.unbiased(network + ".block" + index, in, out, 4, 2, 1));
  }

  /** Instance norm would turn every map of one pixel into the same constant. */
  private boolean normalises(int side) {
    return normalisation == Normalisation.BATCH
        || (normalisation == Normalisation.INSTANCE && side > 1);
  }

  Layer normalising(String name, int channels, int side) {
    if (!normalises(side)) {
      return Layer.IDENTITY;
    }
    return normalisation == Normalisation.BATCH
        ? layers.batchNorm(name + ".norm", channels)
        : layers.instanceNorm(name + ".norm", channels);
  }

  /**
   * Returns a network that scores the attributes' values: blocks down to one pixel, then dense
   * layers.
   *
   * @param first the first block: 0 to read pictures, or more to read a map of the encoder
   */
  public Layer classifier(
      String name, FaderNetwork network, int first, int denseLayers, double dropout) {
    int pictureSide = network.shape().width();
    int channels = network.channelsAfter(first);
    Layer classifier = Layer.IDENTITY;
    for (int index = first; index < depth(pictureSide); index++) {
      classifier =
          classifier
              .then(block(name, index, pictureSide, channels, network.width(index)))
              .then(Layers.dropout(dropout));
      channels = network.width(index);
    }
    return classifier.then(head(name, network, channels, denseLayers));
  }

  /** Returns a network that scores the attributes' values from a code, with dense layers alone. */
  public Layer denseClassifier(String name, FaderNetwork network, int denseLayers, double dropout) {
    return Layers.dropout(dropout).then(head(name, network, network.latents(), denseLayers));
  }

  private Layer head(String name, FaderNetwork network, int inputs, int denseLayers) {
    Layer classifier = Layer.of(maps -> maps.reshape(maps.size(0), -1));
    int channels = inputs;
    for (int index = 0; index < denseLayers; index++) {
      classifier =
          classifier
              .then(layers.dense(name + ".hidden" + index, channels, network.hidden()))
              .then(Layers.LEAKY_RELU);
      channels = network.hidden();
    }
    return classifier.then(
        layers.dense(name + ".scores", channels, new Attributes(network.attributes()).width()));
  }
}
