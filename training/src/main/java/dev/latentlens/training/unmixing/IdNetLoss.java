package dev.latentlens.training.unmixing;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.model.IdNetModel;
import dev.latentlens.model.UnmixingNetwork;
import dev.latentlens.nn.Dirichlet;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/** Minus ID-Net's objective, for one pixel and one example from the bundles. */
final class IdNetLoss implements Function<Batch, Loss> {
  static final Setting<Double> SUPERVISED =
      weight(
          "lambda",
          "Self-supervision (λ)",
          1,
          "Weighs the bound on the examples from the bundles.");
  static final Setting<Double> SPARSITY =
      weight("tau", "Sparsity (τ)", 0.005, "Favours pixels of few materials.");
  static final Setting<Double> ENCODER_PENALTY =
      weight(
          "encoder_penalty",
          "Encoder penalty",
          0.01,
          "Holds back the nonlinear estimate of the abundances.");
  static final Setting<Double> MIXING_PENALTY =
      weight("mixing_penalty", "Mixing penalty", 0.1, "Holds back the nonlinear mixing.");
  static final Setting<Double> BETA =
      weight(
          "beta",
          "Fit to the bundles (β)",
          10,
          "Weighs how well the examples are recognised and decoded.");
  static final Setting<Double> CLIP =
      weight(
          "clip", "Gradient limit", 1000, "The most that the gradient's norm may be. 0 sets none.");
  static final Setting<Double> SNR =
      Setting.decimal(
              "bundle_snr",
              "Examples' noise",
              40,
              0,
              200,
              "The signal-to-noise ratio of the examples, in decibels.")
          .folded();

  /** The published cases set the first four. */
  static final List<Setting<?>> SETTINGS =
      List.of(SUPERVISED, SPARSITY, ENCODER_PENALTY, MIXING_PENALTY, BETA, CLIP, SNR);

  private static final int DRAWS = 5;
  private static final double SMOOTHING = 0.01;

  /**
   * The penalties were published against a sum over this many pixels. No more examples are drawn.
   */
  private static final int PUBLISHED_BATCH = 16;

  private final Setup setup;
  private final IdNetModel model;
  private final int materials;
  private final double meanValue;
  private @Nullable Bundles bundles;

  IdNetLoss(Setup setup) {
    this.setup = setup;
    model = (IdNetModel) ((UnmixingNetwork) setup.architecture()).build(setup.weights());
    materials = model.materials().size();
    meanValue =
        Arrays.stream(
                setup
                    .dataset()
                    .cube()
                    .orElseThrow()
                    .spectra(Seeds.sample(setup.dataset().count(), 1000))
                    .mean())
            .average()
            .orElseThrow();
  }

  private static Setting<Double> weight(String name, String label, double fallback, String help) {
    return Setting.decimal(name, label, fallback, 0, 1e9, help).folded();
  }

  /**
   * A material's spectrum as a pixel, with the spectra of [materials, batch, bands] that it is
   * among.
   */
  private record Examples(Tensor pixels, Tensor endmembers, Tensor abundances) {}

  private Examples examples(int count, double noise, SplittableRandom random) {
    if (bundles == null) {
      // They are weights, which are loaded only after this is made.
      bundles = model.bundles();
    }
    int most = bundles.spectra().stream().mapToInt(Matrix::rows).max().orElseThrow();
    int[] picks = random.ints(count, 0, most).toArray();
    int[] chosen = random.ints(count, 0, materials).toArray();
    List<float[]> rows = new ArrayList<>();
    for (Matrix bundle : bundles.spectra()) {
      Arrays.stream(picks).forEach(pick -> rows.add(bundle.row(pick % bundle.rows())));
    }
    Matrix all = Matrix.ofRows(rows);

    return new Examples(
        Tensor.of(all.select(IntStream.range(0, count).map(n -> chosen[n] * count + n).toArray()))
            .plus(Tensor.normal(random, count, all.width()).times(noise)),
        Tensor.of(all.values(), materials, count, all.width()),
        Tensor.oneHot(chosen, materials));
  }

  /** Pixels and examples go through each network together, the pixels first. */
  @Override
  public Loss apply(Batch batch) {
    Settings now = setup.at(batch.step());
    SplittableRandom random = batch.random();
    int pixels = batch.items().length;
    int count = Math.min(pixels, PUBLISHED_BATCH);
    UnaryOperator<Tensor> ofPixels = both -> both.narrow(0, 0, pixels);
    UnaryOperator<Tensor> ofExamples = both -> both.narrow(0, pixels, both.size(0) - pixels);
    Examples examples = examples(count, meanValue * Math.pow(10, -now.get(SNR) / 20), random);
    Tensor inputs = batch.images().followedBy(examples.pixels);

    // A code for each pixel, and then DRAWS rounds of one for each example.
    int[] drawn =
        IntStream.range(0, pixels + DRAWS * count)
            .map(n -> n < pixels ? n : pixels + (n - pixels) % count)
            .toArray();
    Posterior posterior = model.codes(inputs.rows(drawn));
    Tensor codes = posterior.sample(random);
    Tensor zero = Tensor.scalar(0);
    Tensor codeTerm =
        Operators.logNormal(codes, zero, zero)
            .minus(Operators.logNormal(codes, posterior.mean(), posterior.logVariance()))
            .sum(0);
    Tensor decoded = model.endmembers(codes);
    Tensor spread = model.endmemberLogVariance();
    Tensor means = decoded.narrow(1, 0, pixels);
    Tensor endmembers =
        means
            .plus(spread.times(0.5).exp().times(Tensor.normal(random, means.shape())))
            .joined(examples.endmembers, 1)
            .leadingSwapped();

    Dirichlet belief = model.abundances(endmembers, inputs).posterior();
    Tensor shares = belief.sample(random);
    Tensor likelihood =
        Operators.logNormal(
            inputs,
            model.mixture(endmembers, ofPixels.apply(shares).followedBy(examples.abundances)),
            model.pixelLogVariance());
    Tensor bound = likelihood.minus(belief.logDensity(shares)).plus(Gamma.logGamma(materials));
    Tensor unsupervised = ofPixels.apply(bound).plus(ofPixels.apply(codeTerm)).mean();

    Tensor fits =
        Operators.logNormal(
                examples.endmembers.reshape(materials, 1, count, -1),
                decoded.narrow(1, pixels, DRAWS * count).reshape(materials, DRAWS, count, -1),
                spread.reshape(materials, 1, 1, 1))
            .sum(0);
    Tensor importance = fits.minus(fits.logSumExp(0)).clamp(-30, 0).exp();
    Tensor supervised =
        ofExamples
            .apply(bound)
            .plus(importance.times(ofExamples.apply(codeTerm).reshape(DRAWS, count)).sum(0))
            .mean();
    Tensor recognised =
        new Dirichlet(ofExamples.apply(belief.concentration()))
            .logDensity(examples.abundances.times(1 - SMOOTHING).plus(SMOOTHING / materials))
            .plus(fits.mean(0))
            .mean();

    Tensor sparsity =
        belief.concentration().sqrt().sum(1).square().mean().times(2 * now.get(SPARSITY));
    Tensor penalties =
        penalty(IdNetModel.NONLINEAR, now.get(ENCODER_PENALTY))
            .plus(penalty(IdNetModel.MIXING, now.get(MIXING_PENALTY)));
    Map<String, Tensor> terms = new LinkedHashMap<>();
    terms.put("pixels", unsupervised.times(-1));
    terms.put("examples", supervised.times(-now.get(SUPERVISED)));
    terms.put("bundles", recognised.times(-1 - now.get(BETA)));
    terms.put("sparsity", sparsity);
    terms.put("penalties", penalties);
    return new Loss(terms.values().stream().reduce(Tensor::plus).orElseThrow(), terms, null);
  }

  private Tensor penalty(String network, double weight) {
    return Operators.sumOfNorms(List.copyOf(setup.weights().trainable(network).values()))
        .times(weight / PUBLISHED_BATCH);
  }
}
