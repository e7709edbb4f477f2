package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A {@link ConvolutionalClassifier} with weights. Its code is its pooled features. */
public final class Classifier implements Model, Encoder {
  static final String HEAD = "scores";

  private final ConvolutionalClassifier network;
  private final Parameters parameters;
  private final Layer maps;
  private final Layer head;
  private final Lifetime lifetime = new Lifetime();

  Classifier(ConvolutionalClassifier network, Parameters parameters, Layer maps, Layer head) {
    this.network = network;
    this.parameters = parameters;
    this.maps = maps;
    this.head = head;
  }

  @Override
  public int latents() {
    return network.latents();
  }

  @Override
  public PictureShape shape() {
    return network.shape();
  }

  public Attribute label() {
    return network.label();
  }

  public Tensor logits(Tensor images) {
    return head.apply(Operators.averagePool(maps.apply(images)));
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(() -> Encoding.of(Operators.averagePool(mapsOf(pixels))));
  }

  /** Returns each code's logit for each class. */
  public Matrix scores(Matrix codes) {
    return new Matrix(
        codes.rows(),
        label().size(),
        lifetime.evaluate(() -> head.apply(Tensor.of(codes)).toArray()));
  }

  /** Returns the class that each code scores highest for. */
  public int[] classify(Matrix codes) {
    Matrix scores = scores(codes);
    Attributes layout = new Attributes(List.of(label()));
    return IntStream.range(0, codes.rows()).map(row -> layout.likeliest(scores, row, 0)).toArray();
  }

  /** Returns the weight of each feature, in columns, for each class, in rows. */
  public Matrix classWeights() {
    return new Matrix(
        label().size(),
        latents(),
        lifetime.evaluate(
            () -> Objects.requireNonNull(parameters.byName().get(HEAD + ".weight")).toArray()));
  }

  /** Returns where in a picture a feature is active, on the grid of the last convolution. */
  public Matrix activation(Picture picture, int feature) {
    return lifetime.evaluate(
        () -> {
          Tensor map = mapsOf(picture.pixels()).narrow(1, feature, 1);
          return new Matrix(map.size(2), map.size(3), map.reshape(-1).toArray());
        });
  }

  private Tensor mapsOf(byte[] pixels) {
    return maps.apply(Tensor.ofPixels(pixels, shape()));
  }

  @Override
  public void close() {
    lifetime.end(parameters::close);
  }
}
