package dev.latentlens.training.unmixing;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.model.Unmixer;
import dev.latentlens.model.UnmixingNetwork;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.spectral.Fcls;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Linear unmixing with one fixed spectrum a material. It has nothing to learn, so its one step only
 * measures.
 */
public final class FclsBaseline extends UnmixingMethod {
  @Override
  public Identity identity() {
    return new Identity(
        Family.UNMIXING,
        "fcls",
        "FCLS",
        "The linear baseline, on VCA's spectra or on yours. It is done at once.");
  }

  @Override
  public String lossUnit() {
    return "squared error a band";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return SHARED;
  }

  @Override
  public List<Setting<?>> unasked() {
    return Stream.<Setting<?>>concat(
            CommonSettings.ALL.stream().filter(setting -> !setting.equals(CommonSettings.SEED)),
            super.unasked().stream())
        .toList();
  }

  @Override
  public List<Setting<?>> changeable() {
    return List.of();
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("steps", "1", "batch", "256", "history", "0");
  }

  @Override
  public Map<String, String> paperPreset() {
    return defaultPreset();
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    return settings.with(CommonSettings.STEPS, 1);
  }

  @Override
  Bundles start(Preparation preparation) {
    Bundles given = preparation.spectra();
    return Bundles.of(given.names(), given.means());
  }

  @Override
  int variability(Settings settings) {
    return 0;
  }

  @Override
  public Learner learner(Setup setup) {
    Unmixer model = ((UnmixingNetwork) setup.architecture()).build(setup.weights());
    Cube cube = setup.dataset().cube().orElseThrow();
    return Learner.measuring(
        "fcls",
        batch ->
            new Loss(
                Tensor.scalar(new Fcls(model.endmembers()).error(cube.spectra(batch.items())))));
  }
}
