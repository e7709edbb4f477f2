package dev.latentlens.training.sweep;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.latentlens.files.Json;
import dev.latentlens.files.TextFiles;
import dev.latentlens.scoring.Scorecard;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.Methods;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What a sweep file asks for. It is a training config in which any value may be a list, and stands
 * for every combination. Each of its {@code grids}, if it has any, is laid over the rest and
 * expanded likewise.
 */
public record Sweep(List<TrainingConfig> configs, Scorecard.Order scoring) {
  /** Stands in place of a method for the baseline of a robot's true states. */
  public static final String TRUE_STATES = "true-states";

  /** Slurm's arrays stop here unless a site allows more. */
  static final int MOST_RUNS = 1000;

  private static final List<String> SECTIONS = List.of("settings", "data_options");

  public static Sweep read(Path file) {
    try {
      return of(Json.parse(TextFiles.read(file)), file);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  /** Expands a sweep. Relative paths are looked for beside {@code file} first. */
  public static Sweep of(JsonObject json, Path file) throws IOException {
    JsonObject base = json.deepCopy();
    JsonElement scoring = base.remove("scoring");
    JsonElement grids = base.remove("grids");
    List<TrainingConfig> configs = new ArrayList<>();
    for (JsonElement grid : grids == null ? List.of(new JsonObject()) : valuesOf("grids", grids)) {
      if (!grid.isJsonObject()) {
        throw new IOException("each of \"grids\" must be an object in { }");
      }
      for (JsonObject one : combinations(laidOver(base, grid.getAsJsonObject()))) {
        configs.add(TrainingConfig.of(one, file));
      }
    }
    for (TrainingConfig config : configs) {
      if (config.method().isEmpty() || config.data().source().isEmpty()) {
        throw new IOException(
            "\"" + (config.method().isEmpty() ? "method" : "data") + "\" is missing");
      }
    }
    return new Sweep(
        withoutForeignSettings(configs),
        scoring == null ? Scorecard.Order.USUAL : scoring(scoring));
  }

  private static Scorecard.Order scoring(JsonElement json) throws IOException {
    if (!(json instanceof JsonObject keys)
        || !Set.of("metrics", "factors", "quick").containsAll(keys.keySet())) {
      throw new IOException("\"scoring\" must be an object with any of metrics, factors and quick");
    }
    return Json.convert(json, Scorecard.Order.class);
  }

  private static JsonObject laidOver(JsonObject base, JsonObject grid) {
    JsonObject merged = base.deepCopy();
    grid.asMap()
        .forEach(
            (key, value) ->
                merged.add(
                    key,
                    value instanceof JsonObject inner && merged.get(key) instanceof JsonObject under
                        ? laidOver(under, inner)
                        : value));
    return merged;
  }

  private static List<JsonElement> valuesOf(String key, JsonElement value) throws IOException {
    List<JsonElement> values =
        value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value);
    if (values.isEmpty()) {
      throw new IOException("\"" + key + "\" is an empty list, so there would be no runs");
    }
    return values;
  }

  /** The seed changes slowest, so that a sweep cut short has tried every setting. */
  private static List<JsonObject> combinations(JsonObject json) throws IOException {
    List<JsonObject> all = List.of(new JsonObject());
    for (String key :
        json.keySet().stream()
            .sorted(Comparator.comparing(name -> !name.equals("seed")))
            .toList()) {
      List<JsonElement> values = new ArrayList<>();
      for (JsonElement value : valuesOf(key, json.get(key))) {
        values.addAll(
            SECTIONS.contains(key) && value.isJsonObject()
                ? combinations(value.getAsJsonObject())
                : List.of(value));
      }
      if ((long) all.size() * values.size() > MOST_RUNS) {
        throw new IOException(
            "it makes over " + MOST_RUNS + " runs; divide it into several sweeps");
      }
      all =
          all.stream()
              .flatMap(
                  start ->
                      values.stream()
                          .map(
                              value -> {
                                JsonObject longer = start.deepCopy();
                                longer.add(key, value);
                                return longer;
                              }))
              .toList();
    }
    return all;
  }

  /**
   * A setting that only some of the methods have is for those. One that none has stays, to be
   * refused.
   */
  private static List<TrainingConfig> withoutForeignSettings(List<TrainingConfig> configs) {
    Function<TrainingConfig, Set<String>> known =
        config ->
            Methods.ALL.stream()
                .filter(method -> method.name().equals(config.method()))
                .flatMap(method -> method.settings().stream())
                .map(Setting::name)
                .collect(Collectors.toSet());
    Set<String> anyones =
        configs.stream()
            .flatMap(config -> known.apply(config).stream())
            .collect(Collectors.toSet());
    return configs.stream()
        .map(
            config -> {
              Set<String> own = known.apply(config);
              Map<String, String> given = new LinkedHashMap<>(config.given());
              given.keySet().removeIf(name -> anyones.contains(name) && !own.contains(name));
              return new TrainingConfig(config.data(), config.method(), given);
            })
        .distinct()
        .toList();
  }

  /** Returns the file for one config, with lists in place of some of its settings. */
  public static JsonObject fileOf(
      TrainingConfig config, Map<String, List<String>> lists, Scorecard.Order scoring) {
    JsonObject json = new JsonObject();
    JsonObject settings = new JsonObject();
    json.addProperty("data", config.data().source());
    if (!config.data().options().isEmpty()) {
      json.add("data_options", Json.tree(config.data().options()));
    }
    json.addProperty("method", config.method());
    Map<String, Object> values = new LinkedHashMap<>(config.given());
    values.putAll(lists);
    values.forEach(
        (name, value) ->
            (TrainingConfig.TOP_LEVEL.contains(name) ? json : settings)
                .add(name, Json.tree(value)));
    json.add("settings", settings);
    json.add("scoring", Json.tree(scoring));
    return json;
  }
}
