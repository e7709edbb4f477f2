package dev.latentlens.training;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.files.Json;
import dev.latentlens.files.TextFiles;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.srl.ZooConfig;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What to train, as the wizard, the flags or a config file say it.
 *
 * @param given the settings that the user chose, as typed
 */
public record TrainingConfig(DataSpec data, String method, Map<String, String> given) {
  public TrainingConfig {
    Stream.of(data, method, given).forEach(value -> Json.require(value, "a config's field"));
  }

  public TrainingConfig(String data, String method, Map<String, String> given) {
    this(new DataSpec(data), method, given);
  }

  /** The settings that have a flag of their own, and a key of their own in a config file. */
  public static final List<String> TOP_LEVEL = List.of("steps", "size", "latents", "batch", "seed");

  /** Reads a config file. Relative paths are looked for beside the file first. */
  public static TrainingConfig read(Path file) {
    return read(file, remark -> {});
  }

  /** Does the same, and says what had to be changed if the file is one of srl-zoo's. */
  public static TrainingConfig read(Path file, Consumer<String> remarks) {
    try {
      JsonObject json = Json.parse(TextFiles.read(file));
      if (ZooConfig.isOne(json)) {
        ZooConfig zoo = new ZooConfig(file, json);
        return new TrainingConfig(
            zoo.data()
                .orElse(
                    new DataSpec(
                        zoo.dataName().isEmpty() ? "" : "data/" + zoo.dataName(),
                        zoo.dataOptions())),
            zoo.method(),
            zoo.settings(Methods.named(zoo.method()), remarks));
      }
      return of(json, file);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  /** Reads one of our own configs, whose relative paths are looked for beside {@code file}. */
  public static TrainingConfig of(JsonObject whole, Path file) throws IOException {
    JsonObject json = whole.deepCopy();
    Map<String, String> given = section(json, "settings");
    Map<String, String> options = section(json, "data_options");
    Map<String, String> top = Settings.typed(json);
    List<String> keys =
        Stream.concat(Stream.of("data", "data_options", "method", "settings"), TOP_LEVEL.stream())
            .toList();

    for (Map.Entry<String, String> entry : top.entrySet()) {
      if (!keys.contains(entry.getKey())) {
        throw new IOException(
            "unknown key \"" + entry.getKey() + "\"" + Spelling.hint(entry.getKey(), keys));
      } else if (TOP_LEVEL.contains(entry.getKey())
          && given.put(entry.getKey(), entry.getValue()) != null) {
        throw new IOException(
            "\"" + entry.getKey() + "\" is given both at the top and in \"settings\"");
      }
    }
    String data = beside(file, top.getOrDefault("data", "").strip());
    Datasets.optionsOf(data).stream()
        .filter(Setting::isPath)
        .forEach(
            option ->
                options.computeIfPresent(option.name(), (name, value) -> beside(file, value)));
    Methods.ALL.stream()
        .flatMap(method -> method.settings().stream())
        .filter(Setting::isPath)
        .forEach(
            setting ->
                given.computeIfPresent(setting.name(), (name, value) -> beside(file, value)));
    return new TrainingConfig(
        new DataSpec(data, options), top.getOrDefault("method", "").strip(), given);
  }

  /** Returns this with more settings, which replace any of the same name. */
  public TrainingConfig with(Map<String, String> more) {
    Map<String, String> merged = new LinkedHashMap<>(given);
    merged.putAll(more);
    return new TrainingConfig(data, method, merged);
  }

  /** Takes an object of settings out of the file. */
  private static Map<String, String> section(JsonObject json, String key) throws IOException {
    JsonElement section = json.remove(key);
    if (section != null && !section.isJsonObject()) {
      throw new IOException("\"" + key + "\" must be an object of names and values in { }");
    }
    return section == null ? new LinkedHashMap<>() : Settings.typed(section.getAsJsonObject());
  }

  private static String beside(Path file, String data) {
    File sibling = new File(file.toAbsolutePath().toFile().getParentFile(), data);
    return !data.isEmpty() && !new File(data).isAbsolute() && sibling.exists()
        ? sibling.getPath()
        : data;
  }

  /** Returns the data as the method reads it. A setting that is also a data option is passed on. */
  DataSpec dataAsRead() {
    if (!Methods.named(method).takesSpectra()) {
      return data;
    }
    Map<String, String> options = new HashMap<>(given);
    options.keySet().retainAll(ReadOptions.SPECTRAL.stream().map(Setting::name).toList());
    return Datasets.readAs(ReadOptions.SPECTRA, data.with(options));
  }

  /** Returns how the data must be prepared. This also checks the method and every setting. */
  public DataOptions dataOptions() {
    Settings settings = Methods.named(method).resolve(given);
    boolean sized =
        given.containsKey(CommonSettings.SIZE.name()) || CommonSettings.isPaper(settings);
    int channels = CommonSettings.channels(settings, DataOptions.OWN_CHANNELS);
    return new DataOptions(
        sized ? settings.get(CommonSettings.SIZE) : DataOptions.TRAINING_SIZE,
        channels,
        DataOptions.Fit.named(settings.get(CommonSettings.FIT)));
  }

  /** Returns this with the method's defaults for some data, where nothing was given. */
  public TrainingConfig suitedTo(Dataset dataset) {
    Method chosen = Methods.named(method);
    return new TrainingConfig(data, method, chosen.defaultsFor(dataset, chosen.resolve(given)))
        .with(given);
  }

  /** Returns every setting, with the size that pictures of this shape will be trained at. */
  public Settings settingsFor(PictureShape own) {
    Map<String, String> sized = new HashMap<>(given);
    if (!(Methods.named(method) instanceof FrozenEncoderMethod)) {
      sized.put(CommonSettings.SIZE.name(), Integer.toString(dataOptions().shapeFor(own).width()));
    }
    return Methods.named(method).resolve(sized);
  }

  /** Returns the arguments of the command that trains this. */
  public List<String> arguments(Path out) {
    List<String> words = new ArrayList<>(List.of("train", "--data", data.source()));
    data.options()
        .forEach(
            (name, value) ->
                words.addAll(
                    name.equals(ReadOptions.LABELS.name())
                        ? List.of("--labels", value)
                        : List.of("--data-option", name + "=" + value)));
    words.addAll(List.of("--method", method));
    given.forEach(
        (name, value) ->
            words.addAll(
                TOP_LEVEL.contains(name)
                    ? List.of("--" + name, value)
                    : List.of("--set", name + "=" + value)));
    words.addAll(List.of("--out", out.toString()));
    return words;
  }
}
