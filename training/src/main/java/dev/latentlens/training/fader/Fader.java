package dev.latentlens.training.fader;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.FaderBlocks;
import dev.latentlens.model.FaderNetwork;
import dev.latentlens.nn.Layer;
import dev.latentlens.run.Manifest;
import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Labels;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lample et al. (2017): an auto-encoder whose decoder must read the attributes from its input. */
public final class Fader implements Method {
  /** Each value adds a channel to every layer of the decoder, and a decoding to each validation. */
  private static final int MOST_VALUES = 100;

  @Override
  public Identity identity() {
    return new Identity(
        Family.LABELLED,
        "fader",
        "Fader Network",
        "Use it to change one labelled attribute of a picture with a fader, while the rest stays as it was.");
  }

  @Override
  public String lossUnit() {
    return "mean squared error";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return FaderSettings.ALL;
  }

  @Override
  public Setting<Integer> latents() {
    return CommonSettings.LATENTS.withHelp(
        "How many numbers describe each pixel of the code, which is a map of 4×4.");
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("steps", "5000", "latents", "8", "batch", "32", "learning_rate", "0.002");
  }

  /** 1,000 epochs of 1,563 steps, with a ramp of 500,000. */
  @Override
  public Map<String, String> paperPreset() {
    Map<String, String> preset = new HashMap<>(FaderSettings.AS_PUBLISHED);
    preset.putAll(
        Map.ofEntries(
            Map.entry("normalisation", "batch"),
            Map.entry("latent_dropout", "0.3"),
            Map.entry("steps", "1563000"),
            Map.entry("size", "256"),
            Map.entry("latents", "512"),
            Map.entry("batch", "32"),
            Map.entry("learning_rate", "0.0002"),
            Map.entry("latent_weight", "0.0001"),
            Map.entry("ramp", "0.3198976"),
            Map.entry("cooling", "0"),
            Map.entry("latent_layers", "1"),
            Map.entry("width", "32"),
            Map.entry("max_width", "512"),
            Map.entry("hidden", "512"),
            Map.entry("flips", "horizontal"),
            Map.entry("validate_every", "1563"),
            Map.entry("validate_items", "100000000")));
    return preset;
  }

  @Override
  public Settings settingsOf(Manifest manifest) {
    Map<String, String> stored = new HashMap<>(FaderSettings.AS_PUBLISHED);
    stored.putAll(manifest.typedSettings());
    return resolve(stored);
  }

  @Override
  public List<Setting<?>> changeable() {
    return List.of(
        CommonSettings.LEARNING_RATE,
        FaderSettings.LATENT_WEIGHT,
        FaderSettings.PATCH_WEIGHT,
        FaderSettings.CLASSIFIER_WEIGHT,
        FaderSettings.SMOOTHING,
        FaderSettings.CLIP);
  }

  @Override
  public List<Setting<Double>> sharesOfRun() {
    return List.of(FaderSettings.RAMP, FaderSettings.COOLING, FaderSettings.JUDGE);
  }

  @Override
  public Optional<String> objection(Dataset dataset) {
    return Method.super.objection(dataset).or(() -> Classes.lack(dataset.columns()));
  }

  @Override
  public List<Classes> labels(Settings settings, Dataset dataset) {
    String text = settings.get(FaderSettings.ATTRIBUTES);
    List<String> names =
        dataset.column(text).isPresent() ? List.of(text) : Domain.ColumnNames.split(text);
    return (names.isEmpty() ? List.of("") : names)
        .stream().map(name -> Classes.named(name, dataset.columns())).toList();
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    for (Classes attribute : labels(settings, dataset)) {
      if (attribute.size() > MOST_VALUES) {
        throw new BadInputException(
            "the column \""
                + attribute.name()
                + "\" has "
                + attribute.size()
                + " classes, and an attribute can have "
                + MOST_VALUES
                + " at most");
      }
    }
    CommonSettings.requireSeveralInBatch(settings, "batch norm compares its pictures");
    if (settings.get(FaderSettings.SKIPS) >= blocks(settings)) {
      throw new BadInputException(
          "skips must be less than the number of layers, which is " + blocks(settings) + " here");
    }
    requireSteps(settings, FaderSettings.LATENT_WEIGHT, FaderSettings.LATENT_STEPS);
    requireSteps(settings, FaderSettings.PATCH_WEIGHT, FaderSettings.PATCH_STEPS);
    requireSteps(settings, FaderSettings.CLASSIFIER_WEIGHT, FaderSettings.CLASSIFIER_STEPS);
    return Method.super.advice(settings, dataset);
  }

  private static void requireSteps(
      Settings settings, Setting<Double> weight, Setting<Integer> steps) {
    if (settings.get(weight) > 0 && settings.get(steps) == 0) {
      throw new BadInputException(
          steps.name()
              + " is 0, so that critic would never learn; to switch it off, set "
              + weight.name()
              + " to 0");
    }
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    return settings.with(
        FaderSettings.ATTRIBUTES,
        labels(settings, dataset).stream().map(Classes::name).collect(Collectors.joining(",")));
  }

  private static int blocks(Settings settings) {
    int blocks = 1;
    while (Layer.halved(settings.get(CommonSettings.SIZE), blocks)
        > settings.get(FaderSettings.CODE_SIZE)) {
      blocks++;
    }
    return blocks;
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    return new FaderNetwork(
        dataset.shape(),
        labels(settings, dataset).stream().map(Attribute::of).toList(),
        blocks(settings),
        settings.get(FaderSettings.WIDTH),
        settings.get(FaderSettings.MAX_WIDTH),
        settings.get(CommonSettings.LATENTS),
        settings.get(FaderSettings.HIDDEN),
        settings.get(FaderSettings.SKIPS),
        FaderNetwork.Upsampling.valueOf(
            settings.get(FaderSettings.UPSAMPLING).toUpperCase(Locale.ROOT)),
        FaderBlocks.Normalisation.valueOf(
            settings.get(FaderSettings.NORMALISATION).toUpperCase(Locale.ROOT)),
        settings.get(FaderSettings.DROPOUT),
        settings.get(FaderSettings.CODE_NOISE),
        settings.get(FaderSettings.PATTERN).equals("learned"),
        settings.get(FaderSettings.EMPHASIS));
  }

  @Override
  public Learner learner(Setup setup) {
    List<Classes> attributes = labels(setup.settings(), setup.dataset());
    Labels labels = new Labels(attributes);
    int[] items =
        setup.settings().get(FaderSettings.BATCHES).equals("balanced")
            ? ClassBalance.of(setup.split().training(), attributes)
            : setup.split().training();
    Contest contest = new Contest(setup, labels);
    Judge judge = new Judge(setup, labels);
    return new Learner(
        Stream.concat(contest.objectives().stream(), Stream.of(judge.objective())).toList(),
        Optional.of(new SwapReview(setup, labels, contest).review()),
        judge::afterStep,
        Optional.of(items));
  }
}
