package dev.latentlens.model;

import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.tensor.Tensor;
import java.util.List;

/** A {@link ContrastiveNetwork} with weights. As an encoder it takes the first view. */
public final class ContrastiveModel implements Model, Encoder, TwoViews {
  private final ContrastiveNetwork network;
  private final Parameters parameters;
  private final List<Layer> encoders;
  private final Lifetime lifetime;

  ContrastiveModel(
      ContrastiveNetwork network, Parameters parameters, List<Layer> encoders, Lifetime lifetime) {
    this.network = network;
    this.parameters = parameters;
    this.encoders = encoders;
    this.lifetime = lifetime;
  }

  @Override
  public int latents() {
    return network.latents();
  }

  @Override
  public PictureShape shape() {
    return network.shape();
  }

  /** Returns the codes of the first views, followed by those of the second. */
  public Tensor codes(Tensor first, Tensor second, Mode mode) {
    return network.shared()
        ? encoders.get(0).apply(first.followedBy(second), mode)
        : encoders.get(0).apply(first, mode).followedBy(encoders.get(1).apply(second, mode));
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(
        () -> Encoding.of(encoders.get(0).apply(Tensor.ofPixels(pixels, shape()))));
  }

  @Override
  public Model ofSecondView() {
    return new ContrastiveModel(
        network, parameters, List.of(encoders.get(1), encoders.get(0)), lifetime);
  }

  @Override
  public void close() {
    lifetime.end(parameters::close);
  }
}
