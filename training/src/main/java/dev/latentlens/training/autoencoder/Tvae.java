package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Setup;
import dev.latentlens.training.sampling.Sampler;
import dev.latentlens.training.sampling.SamplerSettings;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Ishfaq et al. (2018): a β-VAE whose means also answer to a triplet loss. */
public class Tvae extends BetaVae {
  public Tvae() {
    this(
        "tvae",
        "TVAE",
        "Use it when distances in the space should follow the known factors, or the classes.");
  }

  Tvae(String name, String title, String purpose) {
    super(new Identity(Family.TRIPLETS, name, title, purpose));
  }

  @Override
  final List<Setting<?>> variantSettings() {
    return joined(joined(super.variantSettings(), TripletLoss.SETTINGS), tripletSettings());
  }

  List<Setting<?>> tripletSettings() {
    return SamplerSettings.FOR_TRIPLETS;
  }

  @Override
  public Map<String, String> defaultPreset() {
    return isVariational() ? Map.of("batch", "24", "beta", "1") : Map.of("batch", "24");
  }

  /** disent's weight of 0.1 is 1,229 for 64×64 colour pictures. */
  @Override
  final Map<String, String> variantPaperPreset() {
    Map<String, String> preset = DisentPreset.with(this, Map.of("triplet_weight", "1229"));
    preset.putAll(tripletPaperPreset());
    return preset;
  }

  Map<String, String> tripletPaperPreset() {
    return Map.of();
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    Sampler.factors(SamplerSettings.TRIPLETS, settings, dataset);
    return super.advice(settings, dataset);
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    new Sampler(SamplerSettings.TRIPLETS, settings, dataset, split(settings, dataset))
        .requirePartners(settings);
    return settings;
  }

  @Override
  Variant variant(Setup setup, Autoencoder network) {
    Sampler sampler =
        new Sampler(SamplerSettings.TRIPLETS, setup.settings(), setup.dataset(), setup.split());
    return new Variant() {
      @Override
      public int[] partners(Batch batch, Settings settings) {
        return sampler.partners(batch.items(), settings, batch.random());
      }

      @Override
      public Map<String, Tensor> terms(Pass pass) {
        return Map.of(
            "triplet",
            triplets(
                pass.view(0), pass.view(1), pass.view(2), pass.settings(), pass.batch().random()));
      }
    };
  }

  final Tensor triplets(
      Posterior anchor, Posterior near, Posterior far, Settings settings, SplittableRandom random) {
    return TripletLoss.of(
        anchor.mean().minus(near.mean()), toFar(anchor, far, settings, random), settings);
  }

  Tensor toFar(Posterior anchor, Posterior far, Settings settings, SplittableRandom random) {
    return anchor.mean().minus(far.mean());
  }
}
