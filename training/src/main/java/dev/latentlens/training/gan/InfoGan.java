package dev.latentlens.training.gan;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.InfoGanNetwork;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.training.method.Augmentation;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chen et al. (2016), as modified by Lin et al. (2020): a GAN whose pictures must give their code
 * away.
 */
public class InfoGan implements Method {
  static final Setting<Integer> NOISE =
      Setting.integer(
              "noise",
              "Noise dimensions",
              5,
              0,
              512,
              "Inputs beside the code, for whatever the sliders do not control.")
          .fixed();
  static final Setting<Double> INFO =
      Setting.decimal(
          "info_weight",
          "Information weight",
          0.5,
          0,
          1e6,
          "How much it counts that the code can be read back from the picture.");
  static final Setting<Double> RATE =
      Setting.decimal(
              "discriminator_learning_rate",
              "Discriminator's learning rate",
              0.002,
              1e-9,
              1e6,
              "The other learning rate is the generator's.")
          .folded();
  static final Setting<Integer> UPDATES =
      Setting.integer(
              "generator_updates",
              "Generator's updates",
              1,
              1,
              10,
              "For each of the discriminator's.")
          .folded()
          .fixed();
  private static final String CELEBA = "celeba";
  private static final Setting<String> NETWORK =
      Setting.choice(
              "network",
              "Networks",
              List.of("sprites", CELEBA),
              "The published ones for 64-pixel benchmarks, or the larger ones for 32-pixel faces.")
          .folded();
  private static final Setting<Double> WIDTH =
      Setting.decimal("width", "Width", 1, 0.05, 8, "Multiplies the published numbers of channels.")
          .folded()
          .fixed();

  @Override
  public Identity identity() {
    return new Identity(
        Family.ADVERSARIAL,
        "infogan",
        "InfoGAN",
        "Use it for crisp made-up pictures with sliders. It does not reconstruct a given picture exactly.");
  }

  @Override
  public final String lossUnit() {
    return "nats";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return List.of(
        NOISE, INFO, RATE, UPDATES, NETWORK, WIDTH, Augmentation.FLIPS, Augmentation.CROP);
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("latents", "5", "batch", "32", "steps", "1500");
  }

  /** Returns the settings for dSprites: 28 epochs. */
  @Override
  public Map<String, String> paperPreset() {
    return Map.of(
        "steps",
        "322560",
        "size",
        "64",
        "latents",
        "5",
        "batch",
        "64",
        "learning_rate",
        "0.001",
        "discriminator_learning_rate",
        "0.002",
        "info_weight",
        "0.05",
        "generator_updates",
        "2",
        "width",
        "1");
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    CommonSettings.requireSeveralInBatch(settings, "batch norm compares its pictures");
    return List.of();
  }

  @Override
  public final Architecture architecture(Settings settings, Dataset dataset) {
    return new InfoGanNetwork(
        dataset.shape(),
        settings.get(CommonSettings.LATENTS),
        settings.get(NOISE),
        settings.get(NETWORK).equals(CELEBA),
        settings.get(WIDTH));
  }

  @Override
  public Learner learner(Setup setup) {
    Game game = new Game(setup);
    return new Learner(
        game.objectives(batch -> Optional.empty()),
        Optional.empty(),
        step -> game.model.layers().advance());
  }
}
