package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Json;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;
import java.util.List;

/**
 * A plain CNN: 3×3 convolutions with ReLU, global average pooling and one dense layer.
 *
 * @param pools how many of the convolutions, from the first, are followed by 2×2 max-pooling
 */
public record ConvolutionalClassifier(
    PictureShape shape, Attribute label, List<Integer> widths, int pools, int padding)
    implements Architecture.Network {
  static final String KIND = "convolutional-classifier";

  public ConvolutionalClassifier {
    Json.require(shape, "shape");
    Json.require(label, "label");
    Json.require(widths, "widths");
    if (widths.isEmpty() || widths.stream().anyMatch(width -> width < 1)) {
      throw new IllegalArgumentException("the architecture has a layer of no size");
    }
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public int latents() {
    return widths.get(widths.size() - 1);
  }

  @Override
  public Classifier build(Parameters parameters) {
    Layers layers = new Layers(parameters);
    Layer maps = Layer.IDENTITY;
    for (int level = 0; level < widths.size(); level++) {
      int in = level == 0 ? shape.channels() : widths.get(level - 1);
      maps =
          maps.then(layers.convolution("conv" + level, in, widths.get(level), 3, 1, padding))
              .then(Layer.RELU)
              .then(level < pools ? Layer.of(x -> Operators.maxPool(x, 2, 0)) : Layer.IDENTITY);
    }
    return new Classifier(
        this, parameters, maps, layers.dense(Classifier.HEAD, latents(), label.size()));
  }
}
