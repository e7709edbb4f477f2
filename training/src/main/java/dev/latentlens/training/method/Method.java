package dev.latentlens.training.method;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.download.HubModel;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.training.schedule.Schedules;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A way of learning a latent space. A new one is a class like this and a line in the list. */
public interface Method {
  Identity identity();

  default String name() {
    return identity().name();
  }

  default String title() {
    return identity().title();
  }

  default String purpose() {
    return identity().purpose();
  }

  /** Names what its loss is measured in. */
  default String lossUnit() {
    return "nats a picture";
  }

  /** Returns its own settings. One with the name of a common setting takes that one's place. */
  default List<Setting<?>> ownSettings() {
    return List.of();
  }

  /** Returns the common setting of the code's size, in words that suit it. */
  default Setting<Integer> latents() {
    return CommonSettings.LATENTS;
  }

  /** Returns the defaults that it gives common settings in place of the usual ones, by name. */
  default Map<String, String> defaultPreset() {
    return Map.of();
  }

  /** Returns the values that {@code preset=paper} stands for, by the setting's name. */
  Map<String, String> paperPreset();

  /**
   * Returns the defaults that suit one dataset better than the preset's, given the settings without
   * them.
   */
  default Map<String, String> defaultsFor(Dataset dataset, Settings settings) {
    return Map.of();
  }

  /** Lists the settings that are a share of the steps. Training longer keeps their step fixed. */
  default List<Setting<Double>> sharesOfRun() {
    return List.of();
  }

  /** Lists the numbers that a schedule can change. The method must read them anew at each step. */
  default List<Setting<?>> changeable() {
    return Stream.concat(Stream.of(CommonSettings.LEARNING_RATE), ownSettings().stream())
        .<Setting<?>>map(setting -> setting)
        .filter(
            setting ->
                setting.isNumber() && !setting.structural() && !sharesOfRun().contains(setting))
        .toList();
  }

  default Schedules schedules(Settings settings) {
    return new Schedules(settings, changeable(), settings.get(CommonSettings.STEPS));
  }

  /** Tells whether it learns from a spectral image, and not from pictures. */
  default boolean takesSpectra() {
    return false;
  }

  /** Lists the settings that a form leaves out, as they have no effect or belong with the data. */
  default List<Setting<?>> unasked() {
    return List.of();
  }

  /** Lists the rest. */
  default List<Setting<?>> asked() {
    List<String> others = unasked().stream().map(Setting::name).toList();
    return settings().stream().filter(setting -> !others.contains(setting.name())).toList();
  }

  /** Says why it cannot be trained on a dataset: the wrong kind of items, or its own objection. */
  default Optional<String> refusal(Dataset dataset) {
    if (takesSpectra() == dataset.cube().isPresent()) {
      return objection(dataset);
    }
    return Optional.of(
        takesSpectra()
            ? "it needs a spectral image, such as builtin:bilinear-cube"
            : "it learns from pictures, and this is a spectral image; use id-net or fcls");
  }

  /** Says what it needs that a dataset lacks, whatever the settings. */
  default Optional<String> objection(Dataset dataset) {
    return dataset.count() < 2
        ? Optional.of("training needs at least two pictures")
        : Optional.empty();
  }

  /** Says why the wizard should propose it, if data is of the kind that it was made for. */
  default Optional<String> recommendation(Dataset dataset) {
    return Optional.empty();
  }

  /** Returns the columns that it learns from. Items with no value in one of them are left out. */
  default List<Classes> labels(Settings settings, Dataset dataset) {
    return List.of();
  }

  /**
   * Returns what the user should know before training. It is quick enough for each keystroke.
   *
   * @throws BadInputException if the settings do not go together, or not with this data
   */
  default List<String> advice(Settings settings, Dataset dataset) {
    return labels(settings, dataset).stream().flatMap(label -> label.gaps().stream()).toList();
  }

  /** Replaces what the settings leave to the data by what it comes to, for the run's record. */
  default Settings settle(Settings settings, Dataset dataset) {
    return settings;
  }

  /** Lists the pretrained models that must be in the cache before a run is made. */
  default List<HubModel> downloads(Settings settings) {
    return List.of();
  }

  Architecture architecture(Settings settings, Dataset dataset);

  /**
   * Reads the weights that some layers start from in place of random ones, and any {@link
   * Setup#FROZEN} ones.
   */
  default Map<String, Weights> startingWeights(Settings settings, Dataset dataset) {
    return Map.of();
  }

  /** Builds the architecture's weights, and says how to improve them. */
  Learner learner(Setup setup);

  /** Writes whatever else a run of it holds once it has finished. */
  default void finish(RunFolder run, Dataset dataset, Progress progress) throws IOException {}

  /** Lists the settings whose values change what others default to. */
  default List<Setting<?>> deciding() {
    return List.of(CommonSettings.PRESET);
  }

  default ItemSplit split(Settings settings, Dataset dataset) {
    return ItemSplit.of(dataset, settings, labels(settings, dataset));
  }

  default List<Setting<?>> settings() {
    Map<String, Setting<?>> named = new LinkedHashMap<>();
    Stream.of(CommonSettings.ALL, List.of(latents()), ownSettings())
        .<Setting<?>>flatMap(List::stream)
        .forEach(setting -> named.put(setting.name(), setting));
    return named.values().stream()
        .<Setting<?>>map(
            setting ->
                setting.withDefault(
                    defaultPreset().getOrDefault(setting.name(), Setting.text(setting.fallback()))))
        .toList();
  }

  /** Fills in what was not given from the preset, then from the defaults, and checks it all. */
  default Settings resolve(Map<String, String> given) {
    Settings plain = new Settings(settings(), given);
    if (!CommonSettings.isPaper(plain)) {
      return plain;
    }
    Map<String, String> merged = new HashMap<>(paperPreset());
    merged.putAll(given);
    return new Settings(settings(), merged);
  }

  /** Returns the settings that a run of it was made with. */
  default Settings settingsOf(Manifest manifest) {
    return resolve(manifest.typedSettings());
  }
}
