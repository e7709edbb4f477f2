package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Setup;
import java.util.List;

/**
 * Zhao et al. (2019): the codes as a whole are matched to the prior by maximum mean discrepancy.
 */
public final class InfoVae extends Vae {
  private static final Setting<Double> ALPHA =
      Setting.decimal(
          "alpha",
          "Alpha",
          -0.5,
          -1e6,
          1,
          "The KL term has the weight 1 − alpha. Higher keeps more about each picture.");
  private static final Setting<Double> LAMBDA =
      Setting.decimal(
          "lambda", "Lambda", 5, 0, 1e6, "How closely the codes as a whole must follow the prior.");
  private static final double KERNEL_VARIANCE = 2;

  public InfoVae() {
    super(
        new Identity(
            Family.UNSUPERVISED,
            "info-vae",
            "InfoVAE",
            "Use it when random samples should look like the data: the codes fill the prior evenly."));
  }

  @Override
  List<Setting<?>> variantSettings() {
    return List.of(ALPHA, LAMBDA);
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    CommonSettings.requireSeveralInBatch(settings, "its codes are compared with each other");
    if (settings.get(ALPHA) + settings.get(LAMBDA) < 1) {
      throw new BadInputException(
          "alpha + lambda must be at least 1, or the codes are rewarded for leaving the prior");
    }
    return super.advice(settings, dataset);
  }

  @Override
  Tensor regulariser(Tensor kl, Pass pass) {
    return kl.times(1 - pass.settings().get(ALPHA));
  }

  /** The weight is disent's, which scales the discrepancy by the number of dimensions. */
  @Override
  Variant variant(Setup setup, Autoencoder network) {
    return Variant.adding(
        "discrepancy",
        pass ->
            discrepancy(pass.codes(), Tensor.normal(pass.batch().random(), pass.codes().shape()))
                .times(
                    network.latents()
                        * (pass.settings().get(ALPHA) + pass.settings().get(LAMBDA) - 1)));
  }

  /** Returns the unbiased estimate, which can be negative. A last batch of one has no pairs. */
  static Tensor discrepancy(Tensor codes, Tensor prior) {
    int count = codes.size(0);
    return kernel(codes, codes)
        .plus(kernel(prior, prior))
        .sum()
        .plus(-2.0 * count)
        .times(1.0 / count / Math.max(1, count - 1))
        .minus(kernel(prior, codes).mean().times(2));
  }

  private static Tensor kernel(Tensor first, Tensor second) {
    int latents = first.size(1);
    return first
        .reshape(-1, 1, latents)
        .minus(second)
        .square()
        .sum(2)
        .times(-1 / (2 * KERNEL_VARIANCE * latents))
        .exp();
  }
}
