package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Posterior;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.Optional;

/** A {@link StateNetwork} with weights. It decodes and predicts only if it was trained to. */
public final class StateModel implements Model, Encoder, Decoder, Dynamics {
  /** The picture that is taken from each frame, as [channels, height, width]. */
  public static final String MEAN = "input.mean";

  /** What each channel is then divided by, as [channels, 1, 1]. */
  public static final String DEVIATION = "input.deviation";

  /** The states of a batch, and in a VAE the posterior over their decoded part. */
  public record States(Tensor values, Optional<Posterior> posterior) {}

  private final StateNetwork network;
  private final Parameters parameters;
  private final Tensor mean;
  private final Tensor deviation;
  private final Layer encoder;
  private final Layer decoder;
  private final Layer forward;
  private final Lifetime lifetime = new Lifetime();

  StateModel(StateNetwork network, Parameters parameters) {
    this.network = network;
    this.parameters = parameters;
    PictureShape seen = network.seen();
    mean = parameters.zeros(MEAN, seen.channels(), seen.height(), seen.width());
    deviation = parameters.ones(DEVIATION, seen.channels(), 1, 1);
    StateLayers layers = new StateLayers(network, parameters);
    encoder = layers.encoder();
    decoder = network.decoded().map(part -> layers.decoder(part.size())).orElse(Layer.IDENTITY);
    forward =
        network
            .predicted()
            .map(
                part ->
                    new Layers(parameters)
                        .dense("forward", part.size() + network.actions().size(), part.size()))
            .orElse(Layer.IDENTITY);
  }

  @Override
  public int latents() {
    return network.latents();
  }

  @Override
  public PictureShape shape() {
    return network.seen();
  }

  @Override
  public List<StatePart> parts() {
    return network.parts();
  }

  @Override
  public <C> Optional<C> as(Class<C> capability) {
    return (capability.equals(Decoder.class) && network.decoded().isEmpty())
            || (capability.equals(Dynamics.class) && network.predicted().isEmpty())
        ? Optional.empty()
        : Model.super.as(capability);
  }

  /** Takes images in 0..1 to what the encoder takes and the decoder gives. */
  public Tensor standardised(Tensor images) {
    return Operators.standardise(images, mean, deviation);
  }

  /** Does the reverse, without limiting the values. */
  public Tensor restored(Tensor standardised) {
    return standardised.times(deviation).plus(mean);
  }

  public States states(Tensor standardised, Mode mode) {
    Tensor output = encoder.apply(standardised, mode);
    Tensor states = network.variational() ? output.narrow(1, 0, latents()) : output;
    return new States(
        states,
        network
            .decoded()
            .filter(part -> network.variational())
            .map(part -> new Posterior(part.of(states), output.narrow(1, latents(), part.size()))));
  }

  /** Draws standardised pictures from the decoded part of some states. */
  public Tensor drawn(Tensor part, Mode mode) {
    return decoder.apply(part, mode);
  }

  /** Returns the predicted part of some states after actions, which are one-hot rows. */
  public Tensor predicted(Tensor part, Tensor actions) {
    return part.plus(forward.apply(part.joined(actions, 1)));
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return lifetime.evaluate(
        () -> {
          Tensor images = Tensor.ofPixels(pixels, shape());
          States states = states(standardised(images), Mode.INFERENCE);
          // The views take a KL divergence for a measure of every dimension.
          return new Encoding(
              states.values().toMatrix(),
              states
                  .posterior()
                  .filter(whole -> parts().size() == 1)
                  .map(whole -> whole.klByDimension().toArray())
                  .orElse(new float[0]));
        });
  }

  @Override
  public float[] decode(Matrix codes) {
    StatePart part = network.decoded().orElseThrow();
    return lifetime.evaluate(
        () ->
            restored(drawn(part.of(Tensor.of(codes)), Mode.INFERENCE)).clamp(0, 1).toInterleaved());
  }

  @Override
  public List<String> actions() {
    return network.actions();
  }

  @Override
  public float[] after(float[] state, int action) {
    StatePart part = network.predicted().orElseThrow();

    float[] moved =
        lifetime.evaluate(
            () ->
                predicted(
                        part.of(Tensor.of(state, 1, latents())),
                        Tensor.oneHot(new int[] {action}, actions().size()))
                    .toArray());
    float[] next = state.clone();
    System.arraycopy(moved, 0, next, part.first(), part.size());
    return next;
  }

  @Override
  public void close() {
    lifetime.end(parameters::close);
  }
}
