package dev.latentlens.training.autoencoder;

import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Michlo et al. (2022): small differences from the farther partner count less, which favours axes.
 */
public class AdaTvae extends Tvae {
  private static final Setting<Double> SHARED =
      Setting.decimal(
          "shared_weight",
          "Shared weight",
          0.5,
          0,
          1,
          "What the dimensions that a picture shares with its farther partner count for. 1 is a plain triplet loss.");

  public AdaTvae() {
    this(
        "ada-tvae",
        "Ada-TVAE",
        "Use it as TVAE, when the factors should also line up with the sliders.");
  }

  AdaTvae(String name, String title, String purpose) {
    super(name, title, purpose);
  }

  @Override
  final List<Setting<?>> tripletSettings() {
    return joined(joined(List.of(SHARED), Sharing.settings(isVariational())), sourceSettings());
  }

  /** Returns the settings of where the triplets come from. */
  List<Setting<?>> sourceSettings() {
    return super.tripletSettings();
  }

  @Override
  public Map<String, String> defaultPreset() {
    return withMeans(super.defaultPreset());
  }

  final Map<String, String> withMeans(Map<String, String> preset) {
    Map<String, String> changed = new HashMap<>(preset);
    changed.putAll(isVariational() ? Map.of(Sharing.MEASURE.name(), Sharing.MEANS) : Map.of());
    return changed;
  }

  @Override
  final Map<String, String> tripletPaperPreset() {
    return Map.of(
        "shared_weight",
        "1",
        "schedules",
        "shared_weight: linear from=1 to=0.5; threshold: linear");
  }

  @Override
  final Tensor toFar(Posterior anchor, Posterior far, Settings settings, SplittableRandom random) {
    Tensor shared = Sharing.mask(anchor, far, isVariational(), settings, random);
    return super.toFar(anchor, far, settings, random)
        .times(shared.times(settings.get(SHARED) - 1).plus(1));
  }
}
