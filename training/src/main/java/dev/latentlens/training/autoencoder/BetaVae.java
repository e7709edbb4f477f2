package dev.latentlens.training.autoencoder;

import dev.latentlens.setting.Setting;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import java.util.List;

/** Higgins et al. (2017): a VAE whose KL term is weighted by β. */
public class BetaVae extends Vae {
  private static final Setting<Double> BETA =
      Setting.decimal(
          "beta",
          "Beta",
          4,
          0,
          1e6,
          "Higher gives fewer, cleaner sliders and blurrier pictures. 1 is a plain VAE.");

  public BetaVae() {
    this(
        new Identity(
            Family.BASIC,
            "beta-vae",
            "β-VAE",
            "Use it when each slider should change one thing, and you can give up some detail for that."));
  }

  BetaVae(Identity identity) {
    super(identity);
  }

  /** A subclass that is not variational has no KL term to weight. */
  @Override
  List<Setting<?>> variantSettings() {
    return isVariational() ? List.of(BETA) : List.of();
  }

  @Override
  final Tensor regulariser(Tensor kl, Pass pass) {
    return kl.times(pass.settings().get(BETA));
  }
}
