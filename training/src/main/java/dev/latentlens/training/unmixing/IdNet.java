package dev.latentlens.training.unmixing;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.nn.Weights;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.EarlyStopping;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Review;
import dev.latentlens.training.method.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** Borsoi et al. (2023): unmixing with spectra that vary and mixing that is not linear. */
public final class IdNet extends UnmixingMethod {
  private static final String DEFAULT = "default";

  /** The published λ, τ, c_e and c_d. */
  private static final Map<String, List<String>> CASES =
      Map.of(
          "dc1", List.of("10", "0", "10000", "0.001"),
          "dc2", List.of("1", "0.005", "0.01", "0.1"),
          "samson", List.of("1", "0.005", "0.01", "0.1"),
          "jasper", List.of("1", "0", "0.01", "0.1"),
          "cuprite", List.of("10", "0.1", "0.05", "5"));

  private static final Setting<String> CASE =
      Setting.choice(
          "case",
          "Published case",
          List.of(DEFAULT, "dc1", "dc2", "samson", "jasper", "cuprite"),
          "Sets the four weights as for that scene: dc1 mixes nonlinearly, and dc2's materials vary.");
  private static final Setting<String> PACE =
      Setting.choice(
              "pace",
              "Pace",
              List.of("steps", "epochs"),
              "Epochs lowers the rate after each of the first ten, and stops when one gains under 1%.")
          .folded();

  private static final int EPOCHS = 30;
  private static final int SLOWING_EPOCHS = 10;
  private static final int VALIDATED = 2000;

  @Override
  public Identity identity() {
    return new Identity(
        Family.UNMIXING,
        "id-net",
        "ID-Net",
        "Learns what each pixel is made of, and how each material's spectrum varies.");
  }

  @Override
  public String lossUnit() {
    return "nats a pixel";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return Stream.of(
            SHARED,
            List.<Setting<?>>of(
                Preparation.BUNDLES,
                CASE,
                Preparation.BUNDLE_SIZE,
                Preparation.BUNDLE_ANGLE,
                Preparation.BRIGHTNESS,
                PACE),
            IdNetLoss.SETTINGS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Setting<Integer> latents() {
    return CommonSettings.LATENTS
        .withHelp("How many numbers bend each material's spectrum.")
        .folded();
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of(
        "steps",
        "1000",
        "latents",
        "2",
        "batch",
        "32",
        "learning_rate",
        "0.002",
        "schedules",
        "learning_rate: linear from=1 to=0.05");
  }

  @Override
  public Map<String, String> paperPreset() {
    return Map.of(
        "batch",
        "16",
        "learning_rate",
        "0.001",
        "pace",
        "epochs",
        "seed",
        "1",
        "case",
        "dc2",
        "bundle_snr",
        "80",
        "schedules",
        "",
        "bundles",
        "angle");
  }

  @Override
  public List<Setting<?>> deciding() {
    return Stream.concat(super.deciding().stream(), Stream.of(CASE)).toList();
  }

  @Override
  public Map<String, String> defaultsFor(Dataset dataset, Settings settings) {
    Map<String, String> defaults = new HashMap<>(super.defaultsFor(dataset, settings));
    List<String> weights = CASES.getOrDefault(settings.get(CASE), List.of());
    IntStream.range(0, weights.size())
        .forEach(i -> defaults.put(IdNetLoss.SETTINGS.get(i).name(), weights.get(i)));
    if (CommonSettings.isPaper(settings)) {
      defaults.put(
          "steps",
          Long.toString(
              Math.min(
                  100_000_000, (long) EPOCHS * CommonSettings.epoch(settings, dataset.count()))));
    }
    return defaults;
  }

  @Override
  public Optional<String> recommendation(Dataset dataset) {
    return dataset
        .cube()
        .map(cube -> "This is a spectral image, and this finds the materials in each pixel.");
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    double peak = dataset.cube().orElseThrow().peak();
    if (peak > Cube.Scaling.MOST_REFLECTANCE) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "the scaled values reach %.4g, and its spectra must lie between 0 and 1; raise scale",
              peak));
    }
    return super.advice(settings, dataset);
  }

  @Override
  Bundles start(Preparation preparation) {
    return preparation.bundles();
  }

  @Override
  int variability(Settings settings) {
    return settings.get(CommonSettings.LATENTS);
  }

  @Override
  Map<String, Weights> fittedTo(Bundles start, Settings settings, Cube cube) {
    return IdNetStart.of(
        network(start, settings, cube), start, cube, settings.get(CommonSettings.SEED));
  }

  @Override
  public Learner learner(Setup setup) {
    IdNetLoss loss = new IdNetLoss(setup);
    int epoch = CommonSettings.epoch(setup.settings(), setup.dataset().count());
    boolean byEpochs = !setup.settings().get(PACE).equals(PACE.fallback());

    IntToDoubleFunction rate =
        step ->
            setup.at(step).get(CommonSettings.LEARNING_RATE)
                * (byEpochs ? Math.pow(0.9, Math.min(SLOWING_EPOCHS, step / epoch)) : 1);
    Review review =
        new Review(
            epoch,
            EarlyStopping.wholeLoss(setup, loss, VALIDATED),
            // The loss has either sign. On this scale a gain of 1% is 0.01.
            figures ->
                -FastMath.asinh(Objects.requireNonNull(figures.get(EarlyStopping.WHOLE_LOSS))),
            -0.01,
            0,
            1);
    return new Learner(
        new Learner.Objective(
            "id-net",
            setup.weights().trainable(""),
            new Learner.Optimiser(rate, 0.9, step -> 0, setup.each(IdNetLoss.CLIP)),
            loss),
        byEpochs ? Optional.of(review) : Optional.empty());
  }
}
