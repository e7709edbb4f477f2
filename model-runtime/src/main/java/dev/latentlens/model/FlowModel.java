package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Posterior;
import dev.latentlens.nn.Potentials;
import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A {@link FlowNetwork} with weights. Choices of flow are [rows, flows], one-hot or close to it.
 */
public final class FlowModel implements Model, Encoder, Decoder, Flows {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private final FlowNetwork network;
  private final Autoencoder vae;
  private final Layer classifier;
  private final Potentials potentials;
  private final Tensor diffusion;
  private final Lifetime lifetime = new Lifetime();

  FlowModel(FlowNetwork network, Parameters parameters, Autoencoder vae, Layer classifier) {
    this.network = network;
    this.vae = vae;
    this.classifier = classifier;
    potentials =
        new Potentials(
            parameters,
            "potential",
            network.flows(),
            network.latents(),
            network.width(),
            network.bounded());
    diffusion = parameters.uniform("diffusion.bias", 0, network.flows(), 1);
  }

  @Override
  public int latents() {
    return network.latents();
  }

  @Override
  public PictureShape shape() {
    return network.shape();
  }

  @Override
  public SequencePlan plan() {
    return network.plan();
  }

  @Override
  public boolean isInferred() {
    return network.inferred();
  }

  public Autoencoder vae() {
    return vae;
  }

  public Potentials potentials() {
    return potentials;
  }

  /** Returns rows that choose the given flows. */
  public Tensor choices(int[] flows) {
    return Tensor.oneHot(flows, network.flows());
  }

  /** Takes [flows, rows, …] to each row's own flow's, as [rows, the rest]. */
  public static Tensor chosen(Tensor byFlow, Tensor choices) {
    return byFlow
        .reshape(choices.size(1), choices.size(0), -1)
        .times(choices.transposed().reshape(choices.size(1), -1, 1))
        .sum(0);
  }

  /** Returns the codes at each step, the start among them. */
  public List<Tensor> path(Tensor start, Tensor choices) {
    Tensor clock =
        potentials.clock(IntStream.rangeClosed(1, plan().steps()).asDoubleStream().toArray());
    List<Tensor> path = new ArrayList<>(List.of(start));
    for (int step = 0; step < plan().steps(); step++) {
      Tensor code = path.get(step);
      path.add(
          code.plus(chosen(potentials.at(code, clock.narrow(1, step, 1)).gradient(), choices)));
    }
    return path;
  }

  /** Returns ln |det(I + Hessian)| for each row: how much its step spreads the posterior out. */
  public Tensor logSpread(Potentials.Point point, Tensor choices) {

    return Operators.logVolume(
        chosen(point.curvature(Tensor.identity(latents())), choices)
            .reshape(-1, latents(), latents()));
  }

  /**
   * Returns each row's log density under the prior at a step, N(0, (1 + 2 D t) I), with its flow's
   * learned D.
   */
  public Tensor logPrior(Tensor codes, Tensor choices, int step) {
    Tensor variance =
        Operators.product(choices, diffusion.softplus()).reshape(-1).times(2.0 * step).plus(1);
    return codes
        .square()
        .sum(1)
        .over(variance)
        .plus(variance.log().plus(LOG_TWO_PI).times(latents()))
        .times(-0.5);
  }

  /** Returns each row's mean log density under its own posterior, before it has moved. */
  public static Tensor negativeEntropy(Posterior posterior) {
    return posterior.logVariance().plus(1 + LOG_TWO_PI).sum(1).times(-0.5);
  }

  /** Returns the classifier's logits for sequences, given as one batch of images a step. */
  public Tensor logits(List<Tensor> frames) {
    // What has changed since the first frame says the same as the frames do, and says it sooner.
    return classifier.apply(
        frames.stream()
            .skip(1)
            .map(frame -> frame.minus(frames.get(0)))
            .reduce(frames.get(0), (joined, next) -> joined.joined(next, 1)));
  }

  public Tensor images(byte[] pixels) {
    return Tensor.ofPixels(pixels, shape());
  }

  /** Runs work on this model's tensors, without gradients, unless the model has been closed. */
  public <T> T evaluate(Supplier<T> work) {
    return lifetime.evaluate(work);
  }

  @Override
  public Matrix stepped(Matrix codes, int flow, int time) {
    return new Matrix(
        codes.rows(),
        latents(),
        evaluate(
            () -> {
              Tensor start = Tensor.of(codes);
              return potentials
                  .at(start, potentials.clock(time))
                  .gradient()
                  .narrow(0, flow, 1)
                  .plus(start)
                  .toArray();
            }));
  }

  @Override
  public Encoding encode(byte[] pixels) {
    return vae.encode(pixels);
  }

  @Override
  public float[] decode(Matrix codes) {
    return vae.decode(codes);
  }

  @Override
  public void close() {
    lifetime.end(vae::close);
  }
}
