package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Setup;
import java.util.List;

/** Chen et al. (2018): of the KL divergence, only the total correlation is weighted by β. */
public final class BetaTcVae extends Vae {
  private static final Setting<Double> BETA =
      Setting.decimal(
          "beta",
          "Beta",
          6,
          0,
          1e6,
          "Higher makes the sliders more independent. 1 is a plain VAE, and less rewards dependence.");

  public BetaTcVae() {
    super(
        new Identity(
            Family.UNSUPERVISED,
            "beta-tcvae",
            "β-TCVAE",
            "Use it for sliders as independent as a β-VAE's, at less cost in detail."));
  }

  @Override
  List<Setting<?>> variantSettings() {
    return List.of(BETA);
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    CommonSettings.requireSeveralInBatch(settings, "the total correlation is estimated across it");
    return super.advice(settings, dataset);
  }

  @Override
  Variant variant(Setup setup, Autoencoder network) {
    return Variant.adding(
        "total_correlation",
        pass ->
            totalCorrelation(pass.posterior(), pass.codes()).times(pass.settings().get(BETA) - 1));
  }

  /**
   * Takes the batch's posteriors for the whole data's. Each is given a weight of one over their
   * number.
   */
  static Tensor totalCorrelation(Posterior posterior, Tensor codes) {
    int count = codes.size(0);
    int latents = codes.size(1);
    // [code, posterior, dimension], without the constant of the normal density, which cancels.
    Tensor densities =
        codes
            .reshape(count, 1, latents)
            .minus(posterior.mean())
            .square()
            .over(posterior.logVariance().exp())
            .plus(posterior.logVariance())
            .times(-0.5);
    return densities
        .sum(2)
        .logSumExp(1)
        .minus(densities.logSumExp(1).sum(1))
        .mean()
        .plus((latents - 1) * Math.log(count));
  }
}
