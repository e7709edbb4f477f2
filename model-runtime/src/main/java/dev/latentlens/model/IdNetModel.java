package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.nn.Dirichlet;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Posterior;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;

/**
 * ID-Net (Borsoi et al., 2023). Each material's networks are one layer of a stack, so its codes are
 * [materials, batch, variability] and its decoded spectra [materials, batch, bands].
 */
public final class IdNetModel extends Unmixer {
  /** Start the names of the two nonlinear networks' weights. */
  public static final String MIXING = "mixing";

  public static final String NONLINEAR = "nonlinear";

  /** What a learned logarithm of zero stands for, as a variance, a step or a threshold. */
  public static final double UNIT = 0.01;

  private static final int SOLVER_STEPS = 10;
  private static final double NONLINEAR_SHARE = 0.1;

  /** The two estimates that the abundances are made of. */
  public record Estimate(Tensor linear, Tensor nonlinear, Dirichlet posterior) {}

  private final Layer trunk;
  private final Layer means;
  private final Layer variances;
  private final Layer decoder;
  private final Layer mixing;
  private final Layer nonlinear;
  private final Tensor spectraNoise;
  private final Tensor pixelNoise;
  private final Tensor rates;
  private final Tensor threshold;
  private final Tensor confidence;

  IdNetModel(UnmixingNetwork network, Parameters parameters) {
    super(network, parameters);
    int bands = network.bands();
    int count = network.materials().size();
    int codes = network.variability();
    Layers layers = new Layers(parameters);
    trunk = layers.perceptrons("encoder", count, bands, 5 * codes, 2 * codes).then(Layer.RELU);
    means = layers.perceptrons("mean", count, 2 * codes, codes);
    variances = layers.perceptrons("variance", count, 2 * codes, 2 * codes, 2 * codes, codes);
    decoder =
        layers
            .perceptrons(
                "decoder",
                count,
                codes,
                Math.max((bands + 9) / 10, codes + 1),
                Math.max((bands + 3) / 4, codes + 2) + 3,
                (6 * bands + 4) / 5 + 5,
                bands)
            .then(Tensor::sigmoid);
    mixing = layers.perceptron(MIXING, count * (bands + 1), count * bands, bands, bands, bands);
    nonlinear =
        layers.perceptron(
            NONLINEAR,
            bands,
            2 * bands,
            (int) Math.rint(bands / 2.0),
            Math.max(1, (int) Math.rint(bands / 4.0)),
            4 * count,
            count);
    spectraNoise = parameters.uniform("noise.spectra", 0, count, 1, 1);
    pixelNoise = parameters.uniform("noise.pixels", 0, 1);
    rates = parameters.uniform("solver.rates", 0, SOLVER_STEPS);
    threshold = parameters.uniform("solver.threshold", 0, 1);
    confidence = parameters.uniform("confidence", 0, 1);
  }

  public Posterior codes(Tensor pixels) {
    Tensor features = trunk.apply(pixels);
    return new Posterior(means.apply(features), variances.apply(features));
  }

  public Tensor endmembers(Tensor codes) {
    return decoder.apply(codes);
  }

  public Tensor endmemberLogVariance() {
    return spectraNoise.plus(Math.log(UNIT));
  }

  public Tensor pixelLogVariance() {
    return pixelNoise.plus(Math.log(UNIT));
  }

  /** Takes endmembers of [batch, materials, bands], as {@link #mixture} does. */
  public Estimate abundances(Tensor endmembers, Tensor pixels) {
    Tensor linear =
        Operators.sparseUnmix(
            endmembers, pixels, rates.exp().times(UNIT), threshold.exp().times(UNIT));
    Tensor rest = nonlinear.apply(pixels).times(NONLINEAR_SHARE);
    return new Estimate(
        linear,
        rest,
        new Dirichlet(
            Operators.reluInPlace(linear.plus(rest))
                .times(confidence.exp().times(100).plus(10))
                .plus(1e-16)));
  }

  public Tensor mixture(Tensor endmembers, Tensor abundances) {
    int batch = abundances.size(0);
    return Operators.reluInPlace(
        Operators.product(abundances.reshape(batch, 1, -1), endmembers)
            .reshape(batch, -1)
            .plus(
                mixing
                    .apply(endmembers.reshape(batch, -1).joined(abundances, 1))
                    .times(NONLINEAR_SHARE)));
  }

  @Override
  public Unmixing unmix(Matrix spectra) {
    return lifetime.evaluate(
        () -> {
          Tensor pixels = Tensor.of(spectra);
          Tensor codes = means.apply(trunk.apply(pixels));
          Estimate estimate = abundances(endmembers(codes).leadingSwapped(), pixels);
          Tensor rest = Operators.rowNorms(estimate.nonlinear, 2);
          return new Unmixing(
              new Matrix(
                  spectra.rows(),
                  latents(),
                  estimate
                      .posterior
                      .mean()
                      .joined(codes.leadingSwapped().reshape(spectra.rows(), -1), 1)
                      .toArray()),
              rest.over(rest.plus(Operators.rowNorms(estimate.linear, 2)).plus(1e-12)).toArray());
        });
  }

  @Override
  Mixture mix(Matrix abundances, Matrix codes) {
    return lifetime.evaluate(
        () -> {
          int rows = codes.rows();
          Tensor own =
              endmembers(
                      Tensor.of(codes)
                          .narrow(1, count(), latents() - count())
                          .reshape(rows, count(), -1)
                          .leadingSwapped())
                  .leadingSwapped();
          return new Mixture(
              new Matrix(rows * count(), network.bands(), own.toArray()),
              mixture(own, Tensor.of(abundances)).toMatrix());
        });
  }
}
