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
  private final boolean linear;
  private final Parameters parameters;
  private final Layer encoder;
  private final Layer decoder;
  private final Lifetime lifetime = new Lifetime();

  Autoencoder(
      PictureShape shape,
      int latents,
      boolean variational,
      boolean linear,
      Parameters parameters,
      Layer encoder,
      Layer decoder) {
    this.shape = shape;
    this.latents = latents;
    this.variational = variational;
    this.linear = linear;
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

  /** Returns the posteriors. Of a model that is not variational, only the means say anything. */
  public Posterior posterior(Tensor images, Mode mode) {
    Tensor output = encoder.apply(images, mode);
    return variational
        ? new Posterior(output.narrow(1, 0, latents), output.narrow(1, latents, latents))
        : new Posterior(output, Tensor.of(new float[images.size(0) * latents], output.shape()));
  }

  /** Returns the decoder's output, which {@link #pictures} finishes. */
  public Tensor logits(Tensor codes, Mode mode) {
    return decoder.apply(codes, mode);
  }

  /** Applies the final sigmoid, unless the output is linear. */
  public Tensor pictures(Tensor logits) {
    return linear ? logits : logits.sigmoid();
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(
        () -> {
          Tensor images = Tensor.ofPixels(pixels, shape);

          Posterior posterior = posterior(images, Mode.INFERENCE);
          return new Encoding(
              new Matrix(images.size(0), latents, posterior.mean().toArray()),
              variational ? posterior.klByDimension().toArray() : new float[0]);
        });
  }

  @Override
  public float[] decode(Matrix codes) {
    return lifetime.evaluate(
        () ->
            pictures(logits(Tensor.of(codes.values(), codes.rows(), latents), Mode.INFERENCE))
                .clamp(0, 1)
                .toInterleaved());
  }

  @Override
  public void close() {
    lifetime.end(parameters::close);
  }
}
