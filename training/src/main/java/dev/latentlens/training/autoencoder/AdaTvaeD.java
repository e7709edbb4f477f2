package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Michlo et al. (2022): {@link AdaTvae} on triplets from one batch, ordered by their pictures. */
public class AdaTvaeD extends AdaTvae {
  public AdaTvaeD() {
    this(
        "ada-tvae-d",
        "Ada-TVAE-D",
        "Use it with no labels, when pictures that overlap more are also more alike.");
  }

  AdaTvaeD(String name, String title, String purpose) {
    super(name, title, purpose);
  }

  @Override
  final List<Setting<?>> sourceSettings() {
    return Mining.SETTINGS;
  }

  @Override
  public final Map<String, String> defaultPreset() {
    return withMeans(Map.of("triplet_weight", "30"));
  }

  @Override
  public final List<String> advice(Settings settings, Dataset dataset) {
    CommonSettings.requireSeveralInBatch(settings, "triplets are drawn from it");
    return List.of();
  }

  @Override
  public final Settings settle(Settings settings, Dataset dataset) {
    return settings;
  }

  @Override
  final Variant variant(Setup setup, Autoencoder network) {
    return Variant.adding(
        "triplet",
        pass -> {
          List<Mining.Triplet> mined =
              Mining.draw(pass.images(), pass.settings(), pass.batch().random());
          Function<ToIntFunction<Mining.Triplet>, Posterior> role =
              row -> pass.posterior().rows(mined.stream().mapToInt(row).toArray());
          return triplets(
              role.apply(Mining.Triplet::anchor),
              role.apply(Mining.Triplet::near),
              role.apply(Mining.Triplet::far),
              pass.settings(),
              pass.batch().random());
        });
  }
}
