package dev.latentlens.training.autoencoder;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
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

  @Override
  public String name() {
    return "beta-vae";
  }

  @Override
  public String title() {
    return "β-VAE";
  }

  @Override
  public String purpose() {
    return "Use it when each slider should change one thing, and you can give up some detail for that.";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return List.of(BETA);
  }

  @Override
  Tensor regulariser(Tensor kl, Settings settings) {
    return kl.times(settings.get(BETA));
  }
}
