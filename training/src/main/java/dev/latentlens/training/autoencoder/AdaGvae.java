package dev.latentlens.training.autoencoder;

import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Locatello et al. (2020): a pair's shared dimensions are guessed, and their posteriors averaged.
 */
public class AdaGvae extends PairMethod {
  public AdaGvae() {
    this(
        "ada-gvae",
        "Ada-GVAE",
        "Use it when your data has known factors: it learns a slider for each, without being told which one changed.",
        Merge.AVERAGE);
  }

  AdaGvae(String name, String title, String purpose, Merge merge) {
    super(name, title, purpose, merge);
  }

  @Override
  final List<Setting<?>> variantSettings() {
    return joined(super.variantSettings(), Sharing.settings(isVariational()));
  }

  @Override
  final Tensor shared(
      Posterior first,
      Posterior second,
      IntFunction<BitSet> changedFactors,
      Settings settings,
      SplittableRandom random) {
    return Sharing.mask(first, second, isVariational(), settings, random);
  }

  @Override
  Map<String, String> variantPaperPreset() {
    return Map.of("sampler", "original-pair", "difference", "kl");
  }
}
