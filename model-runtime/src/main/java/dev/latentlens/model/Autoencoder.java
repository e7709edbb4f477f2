package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Posterior;
import dev.latentlens.tensor.Tensor;

/** An encoder and a decoder. Training works on its tensors; the views, on its capabilities. */
public final class Autoencoder implements Model, Encoder, Decoder {
  private final PictureShape shape;
  private final int latents;
  private final boolean variational;
  private final Parameters parameters;
  private final Layer encoder;
  private final Layer decoder;
  private final Lifetime lifetime = new Lifetime();

  Autoencoder(
      PictureShape shape,
      int latents,
      boolean variational,
      Parameters parameters,
      Layer encoder,
      Layer decoder) {
    this.shape = shape;
    this.latents = latents;
    this.variational = variational;
    this.parameters = parameters;
    this.encoder = encoder;
    this.decoder = decoder;
  }

  @Override
  public int latents() {
    return latents;
  }

  @Override
  public PictureShape shape() {
    return shape;
  }

  /** Returns the codes of a model that is not variational. */
  public Tensor code(Tensor images, Mode mode) {
    return encoder.apply(images, mode);
  }

  /** Returns the posteriors of a variational model. */
  public Posterior posterior(Tensor images, Mode mode) {
    Tensor both = encoder.apply(images, mode);
    return new Posterior(both.narrow(1, 0, latents), both.narrow(1, latents, latents));
  }

  /** Returns the pictures before the final sigmoid. */
  public Tensor logits(Tensor codes, Mode mode) {
    return decoder.apply(codes, mode);
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(
        () -> {
          Tensor images = Tensor.ofPixels(pixels, shape.height(), shape.width(), shape.channels());
          if (!variational) {
            return new Encoding(
                new Matrix(images.size(0), latents, code(images, Mode.INFERENCE).toArray()),
                new float[0]);
          }
          Posterior posterior = posterior(images, Mode.INFERENCE);
          return new Encoding(
              new Matrix(images.size(0), latents, posterior.mean().toArray()),
              posterior.klByDimension().toArray());
        });
  }

  @Override
  public float[] decode(Matrix codes) {
    return lifetime.evaluate(
        () ->
            logits(Tensor.of(codes.values(), codes.rows(), latents), Mode.INFERENCE)
                .sigmoid()
                .toInterleaved());
  }

  @Override
  public void close() {
    lifetime.end(parameters::close);
  }
}
