package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;

/** Kumar et al. (2018): the covariance of the codes is pulled towards the identity. */
public final class DipVae extends BetaVae {
  private static final Setting<String> TYPE =
      Setting.choice(
          "type",
          "Type",
          List.of("ii", "i"),
          "Type i takes the covariance of the means, and ii that of drawn codes, which lets dimensions go unused.");
  private static final Setting<Double> DIAGONAL =
      Setting.decimal(
          "diagonal_weight",
          "Variance weight",
          10,
          0,
          1e6,
          "How hard each dimension's variance is pulled to 1. The paper's type i has ten times the other weight.");
  private static final Setting<Double> OFF_DIAGONAL =
      Setting.decimal(
          "off_diagonal_weight",
          "Covariance weight",
          10,
          0,
          1e6,
          "How hard each two dimensions' covariance is pulled to 0.");

  public DipVae() {
    super(
        new Identity(
            Family.UNSUPERVISED,
            "dip-vae",
            "DIP-VAE",
            "Use it for uncorrelated sliders with pictures as sharp as a plain VAE's."));
  }

  @Override
  List<Setting<?>> variantSettings() {
    return joined(super.variantSettings(), List.of(TYPE, DIAGONAL, OFF_DIAGONAL));
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("beta", "1");
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    CommonSettings.requireSeveralInBatch(settings, "the covariance is taken across it");
    return super.advice(settings, dataset);
  }

  @Override
  Variant variant(Setup setup, Autoencoder network) {
    return Variant.adding("covariance", pass -> penalty(pass.posterior(), pass.settings()));
  }

  static Tensor penalty(Posterior posterior, Settings settings) {
    Tensor centred = posterior.mean().minus(posterior.mean().mean(0));
    Tensor covariance =
        Operators.product(centred.transposed(), centred).times(1.0 / centred.size(0));
    Tensor ofMeans = centred.square().mean(0);
    Tensor variances =
        settings.get(TYPE).equals("i")
            ? ofMeans
            : ofMeans.plus(posterior.logVariance().exp().mean(0));
    return variances
        .plus(-1)
        .square()
        .sum()
        .times(settings.get(DIAGONAL))
        .plus(
            covariance
                .square()
                .sum()
                .minus(ofMeans.square().sum())
                .times(settings.get(OFF_DIAGONAL)));
  }
}
