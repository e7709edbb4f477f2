package dev.latentlens.training.autoencoder;

import dev.latentlens.setting.Setting;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import java.util.List;
import java.util.Map;

/** Burgess et al. (2018): the KL divergence is held to a capacity that grows. */
public final class AnnealedVae extends Vae {
  private static final Setting<Double> CAPACITY =
      Setting.decimal(
          "capacity", "Capacity", 25, 0, 1e6, "The nats that the code may hold in the end.");
  private static final Setting<Double> RAMP =
      Setting.decimal(
          "ramp", "Ramp", 0.7, 0, 1, "The share of the run over which the capacity grows from 0.");
  private static final Setting<Double> GAMMA =
      Setting.decimal(
              "gamma",
              "Gamma",
              10,
              0,
              1e6,
              "How tightly the KL divergence is held to the capacity. Much more than this stalls a short run.")
          .folded();

  public AnnealedVae() {
    super(
        new Identity(
            Family.UNSUPERVISED,
            "annealed-vae",
            "Annealed VAE",
            "Use it to watch factors being learned one at a time, the most visible first."));
  }

  @Override
  List<Setting<?>> variantSettings() {
    return List.of(CAPACITY, RAMP, GAMMA);
  }

  @Override
  Map<String, String> variantPaperPreset() {
    return Map.of("gamma", "1000", "ramp", "0.3333333");
  }

  @Override
  public List<Setting<Double>> sharesOfRun() {
    return List.of(RAMP);
  }

  @Override
  Tensor regulariser(Tensor kl, Pass pass) {
    int ramp = CommonSettings.steps(pass.settings(), RAMP);
    double grown = pass.batch().step() >= ramp ? 1 : (double) pass.batch().step() / ramp;
    return kl.plus(-grown * pass.settings().get(CAPACITY)).abs().times(pass.settings().get(GAMMA));
  }
}
