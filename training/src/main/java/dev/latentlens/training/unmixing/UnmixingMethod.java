package dev.latentlens.training.unmixing;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.model.UnmixingNetwork;
import dev.latentlens.nn.Weights;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the methods for spectral images share: their data, and the spectra that they start from. */
public abstract class UnmixingMethod implements Method {
  static final List<Setting<?>> SHARED =
      List.of(
          Preparation.MATERIALS,
          Preparation.SPECTRA,
          Preparation.PURE_PIXELS,
          ReadOptions.TRUTH,
          ReadOptions.SCALE);

  abstract Bundles start(Preparation preparation);

  /** Returns the dimensions that bend each material's spectrum. */
  abstract int variability(Settings settings);

  /** Returns the spectra that training would start from. */
  public final Bundles preview(Settings settings, Dataset dataset) {
    return start(new Preparation(settings, dataset.cube().orElseThrow()));
  }

  @Override
  public final boolean takesSpectra() {
    return true;
  }

  @Override
  public List<Setting<?>> unasked() {
    return List.of(
        CommonSettings.SIZE,
        CommonSettings.CHANNELS,
        CommonSettings.FIT,
        CommonSettings.SCORE_EVERY,
        ReadOptions.TRUTH,
        ReadOptions.SCALE);
  }

  @Override
  public List<Setting<?>> deciding() {
    return List.of(CommonSettings.PRESET, Preparation.SPECTRA, Preparation.PURE_PIXELS);
  }

  @Override
  public Map<String, String> defaultsFor(Dataset dataset, Settings settings) {
    return dataset
        .cube()
        .map(
            cube ->
                Map.of(
                    Preparation.MATERIALS.name(),
                    Integer.toString(Preparation.usualCount(settings, cube))))
        .orElse(Map.of());
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    Cube cube = dataset.cube().orElseThrow();
    Preparation unused = new Preparation(settings, cube);
    int materials = settings.get(Preparation.MATERIALS);
    return cube.reference().stream()
        .map(known -> known.names().size())
        .filter(count -> count != materials)
        .map(
            count ->
                "the reference has "
                    + count
                    + " materials, so "
                    + materials
                    + " cannot be scored against it")
        .toList();
  }

  @Override
  public final UnmixingNetwork architecture(Settings settings, Dataset dataset) {
    return network(preview(settings, dataset), settings, dataset.cube().orElseThrow());
  }

  final UnmixingNetwork network(Bundles start, Settings settings, Cube cube) {
    return new UnmixingNetwork(
        cube.bands().count(),
        start.names(),
        start.spectra().stream().map(Matrix::rows).toList(),
        variability(settings),
        cube.peak());
  }

  @Override
  public final Map<String, Weights> startingWeights(Settings settings, Dataset dataset) {
    Bundles start = preview(settings, dataset);
    Map<String, Weights> weights =
        new LinkedHashMap<>(fittedTo(start, settings, dataset.cube().orElseThrow()));
    for (int k = 0; k < start.spectra().size(); k++) {
      weights.put(UnmixingNetwork.bundle(k), Weights.of(start.spectra().get(k)));
    }
    return weights;
  }

  /** Returns the other weights that start from the data. */
  Map<String, Weights> fittedTo(Bundles start, Settings settings, Cube cube) {
    return Map.of();
  }
}
