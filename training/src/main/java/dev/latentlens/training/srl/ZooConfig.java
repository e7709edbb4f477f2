package dev.latentlens.training.srl;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.latentlens.analysis.metric.KnnMse;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.format.RecordedFolder;
import dev.latentlens.files.Json;
import dev.latentlens.files.TextFiles;
import dev.latentlens.setting.Domain;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.EarlyStopping;
import dev.latentlens.training.method.Method;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** An srl-zoo {@code exp_config.json} or base config, read as our data, method and settings. */
public final class ZooConfig {
  public static final String FILE = "exp_config.json";

  static final String OURS = "latentlens";
  static final String LOSSES = "losses";
  static final String SPLITS = "split-dimensions";
  static final String FRAMES = "training-set-size";
  static final String EPOCHS = "epochs";
  static final String MODEL = "model-type";
  static final String MULTI_VIEW = "multi-view";
  static final String RELATIVE = "relative-pos";
  static final String OCCLUSION = "occlusion-percentage";

  /** The keys that are our settings under other names. */
  static final Map<String, Setting<?>> RENAMED =
      Map.ofEntries(
          Map.entry("batch-size", CommonSettings.BATCH),
          Map.entry("learning-rate", CommonSettings.LEARNING_RATE),
          Map.entry("seed", CommonSettings.SEED),
          Map.entry("state-dim", CommonSettings.LATENTS),
          Map.entry("val-size", CommonSettings.VALIDATION),
          Map.entry("beta", SrlSettings.BETA),
          Map.entry("l1-reg", SrlSettings.L1),
          Map.entry("l2-reg", SrlSettings.L2),
          Map.entry("inverse-model-type", SrlSettings.INVERSE_MODEL),
          Map.entry(OCCLUSION, SrlSettings.OCCLUSION),
          Map.entry("knn-samples", SrlSettings.KNN_SAMPLES),
          Map.entry("n-neighbors", SrlSettings.KNN_NEIGHBOURS),
          Map.entry("knn-seed", SrlSettings.KNN_SEED));

  private static final Set<String> OTHER_KEYS =
      Set.of(
          OURS,
          LOSSES,
          SPLITS,
          FRAMES,
          EPOCHS,
          MODEL,
          MULTI_VIEW,
          RELATIVE,
          "data-folder",
          "log-folder",
          "experiment-name",
          "losses-weights",
          "n-actions",
          "n-to-plot",
          "ground-truth",
          "model-approach");

  /** srl-zoo's own weights for these make the KL divergence outweigh the error a millionfold. */
  private static final Map<Term, Double> COLLAPSING =
      Map.of(Term.VAE, 0.5e-6, Term.PERCEPTUAL, 1e-6);

  /** What a file that we wrote says beyond srl-zoo's keys. */
  record Own(
      String data,
      Map<String, String> dataOptions,
      String method,
      JsonObject settings,
      int epochs) {
    Own {
      Json.require(data, "data");
      Json.require(dataOptions, "data_options");
      Json.require(method, "method");
      Json.require(settings, "settings");
    }
  }

  private final Path file;
  private final JsonObject json = new JsonObject();
  private final Map<String, String> typed;
  private final Optional<Own> own;

  /** Reads the keys, in which an underscore counts as a hyphen and null as absent. */
  public ZooConfig(Path file, JsonObject content) throws IOException {
    this.file = file.toAbsolutePath().normalize();
    content
        .asMap()
        .forEach(
            (key, value) -> {
              if (!value.isJsonNull()) {
                json.add(key.strip().replace('_', '-'), value);
              }
            });
    typed = Settings.typed(json);
    own = json.has(OURS) ? Optional.of(Json.convert(json.get(OURS), Own.class)) : Optional.empty();
  }

  static ZooConfig read(Path file) {
    try {
      return new ZooConfig(file, Json.parse(TextFiles.read(file)));
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  /** Tells srl-zoo's config files from ours, which share only the key seed with them. */
  public static boolean isOne(JsonObject content) {
    return Stream.of("data", "method", "settings").noneMatch(content::has)
        && content.keySet().stream()
            .map(key -> key.replace('_', '-'))
            .anyMatch(
                key ->
                    !key.equals("seed") && (RENAMED.containsKey(key) || OTHER_KEYS.contains(key)));
  }

  Optional<JsonElement> value(String key) {
    return Optional.ofNullable(json.get(key.replace('_', '-')));
  }

  private boolean flag(String key) {
    return typed.getOrDefault(key, "").strip().matches("(?i)true|1");
  }

  /** Tells whether this is the baseline whose states are the true ones. */
  boolean isGroundTruth() {
    return flag("ground-truth");
  }

  /** Returns the name of the dataset's folder, or an empty string. */
  public String dataName() {
    return typed
        .getOrDefault("data-folder", "")
        .strip()
        .replaceFirst("^data/", "")
        .replaceFirst("/+$", "");
  }

  /**
   * Looks for the dataset where srl-zoo keeps it: in a folder named data, beside this file or above
   * it.
   */
  public Optional<DataSpec> data() {
    Optional<DataSpec> recorded =
        own.filter(ours -> DataSpec.shortName(ours.data).equals(dataName()))
            .filter(ours -> ours.data.startsWith(Builtins.PREFIX) || new File(ours.data).exists())
            .map(ours -> new DataSpec(ours.data, ours.dataOptions));
    if (recorded.isPresent() || dataName().isEmpty() || dataName().indexOf('\0') >= 0) {
      return recorded;
    }
    return Stream.concat(
            Stream.iterate(file.getParent(), Objects::nonNull, Path::getParent),
            Stream.of(Path.of("").toAbsolutePath()))
        .flatMap(
            home -> Stream.of(home.resolve("data").resolve(dataName()), home.resolve(dataName())))
        .filter(RecordedFolder::isOne)
        .findFirst()
        .map(folder -> new DataSpec(folder.toString(), dataOptions()));
  }

  public Map<String, String> dataOptions() {
    return json.has(RELATIVE)
        ? Map.of(ReadOptions.POSITIONS.name(), flag(RELATIVE) ? ReadOptions.RELATIVE : "absolute")
        : Map.of();
  }

  private List<String> lossNames() {
    JsonElement named = value(LOSSES).or(() -> value("model-approach")).orElse(new JsonArray());
    return (named instanceof JsonArray list ? list.asList() : List.of(named))
        .stream().map(ZooConfig::text).toList();
  }

  private static String text(JsonElement value) {
    return value.isJsonPrimitive() ? value.getAsString() : value.toString();
  }

  public String method() {
    if (isGroundTruth()) {
      throw new BadInputException(
          file
              + ": is the baseline of the true states, which is not trained; use import --true-states");
    }
    String folder = DataSpec.shortName(typed.getOrDefault("log-folder", ""));
    return own.map(Own::method)
        .or(
            () ->
                Stream.of(Supervised.NAME, IncrementalPca.NAME)
                    .filter(name -> lossNames().contains(name) || folder.startsWith(name + "_"))
                    .findFirst())
        .orElse(Srl.NAME);
  }

  /** Returns the weight that the file records for each name in srl-zoo's log. */
  private Map<String, String> weights() {
    Map<String, String> weights = new HashMap<>();
    JsonElement stated = value("losses_weights").orElse(new JsonArray());
    if (stated instanceof JsonObject byName) {
      weights.putAll(Settings.typed(byName));
    } else if (stated instanceof JsonArray pairs) {
      for (JsonElement pair : pairs) {
        if (!(pair instanceof JsonArray two) || two.size() != 2) {
          throw new BadInputException(
              file + ": losses_weights must be pairs of a name and a weight, not " + pair);
        }
        weights.put(text(two.get(0)), text(two.get(1)));
      }
    }
    return weights;
  }

  /** Returns the losses with their weights, in the order of the splits if there are any. */
  Losses losses(Consumer<String> remarks) {
    Losses named =
        Losses.parse(lossNames().isEmpty() ? Term.PRIORS.word() : String.join(" ", lossNames()));
    Map<Term, String> splits = new LinkedHashMap<>();
    if (json.get(SPLITS) instanceof JsonObject byName) {
      Settings.typed(byName).forEach((name, size) -> splits.put(Term.named(name), size));
    }
    Map<String, String> weights = weights();
    List<String> items = new ArrayList<>();
    for (Term term : Stream.concat(splits.keySet().stream(), named.terms()).distinct().toList()) {
      Losses.Entry entry = named.find(term).orElse(new Losses.Entry(term));
      String weight =
          Stream.of(term.logged(), LossHistory.published(term.logged(), List.of()), term.word())
              .map(weights::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(Setting.text(entry.weight()));
      if (new Domain.Decimals(0, 1)
          .parse(weight)
          .filter(value -> value.equals(COLLAPSING.get(term)))
          .isPresent()) {
        remarks.accept(
            "srl-zoo's weight of "
                + weight
                + " for "
                + term.word()
                + " collapses the state, so 1 is used");
        weight = "1";
      }
      items.add(
          term.word()
              + ":"
              + weight
              + ":"
              + splits.getOrDefault(term, Integer.toString(entry.dimensions())));
    }
    return Losses.parse(String.join(" ", items));
  }

  /**
   * Returns the settings that repeat the experiment. Those that the file does not name are
   * srl-zoo's defaults.
   */
  public Map<String, String> settings(Method method, Consumer<String> remarks) {
    Map<String, String> given =
        own.map(ours -> Settings.typed(ours.settings))
            .orElseGet(
                () ->
                    new LinkedHashMap<>(
                        Map.of(CommonSettings.PRESET.name(), CommonSettings.PAPER)));
    json.keySet().stream()
        .filter(key -> !RENAMED.containsKey(key) && !OTHER_KEYS.contains(key))
        .forEach(
            key ->
                remarks.accept(
                    file.getFileName() + ": \"" + key + "\" means nothing here, and is ignored"));
    RENAMED.forEach(
        (key, setting) ->
            Optional.ofNullable(typed.get(key))
                .ifPresent(value -> given.put(setting.name(), value)));
    // srl-zoo writes -1 for a number that does not apply.
    given.computeIfPresent(
        SrlSettings.BETA.name(), (name, value) -> isMinusOne(value) ? null : value);
    Optional.ofNullable(typed.get(FRAMES))
        .ifPresent(count -> given.put(SrlSettings.FRAMES.name(), isMinusOne(count) ? "0" : count));
    Optional.ofNullable(typed.get(EPOCHS))
        .filter(
            epochs -> own.filter(ours -> epochs.equals(Integer.toString(ours.epochs))).isEmpty())
        .ifPresent(
            epochs ->
                given.putAll(
                    Map.of(
                        EarlyStopping.EPOCHS.name(),
                        epochs,
                        CommonSettings.STEPS.name(),
                        "100000000")));
    Optional.ofNullable(typed.get(MODEL))
        .ifPresent(
            type ->
                given.put(
                    SrlSettings.NETWORK.name(),
                    type.replaceFirst("^custom_", "").replace('_', '-')));
    boolean triplets = false;
    if (method instanceof Srl) {
      Losses losses = losses(remarks);
      triplets = losses.has(Term.TRIPLET);
      given.put(SrlSettings.LOSSES.name(), losses.toString());
      Map<String, String> weights = weights();
      for (SrlSettings.Prior prior : SrlSettings.Prior.values()) {
        Optional.ofNullable(weights.get(prior.logged))
            .ifPresent(weight -> given.put(prior.weight().name(), weight));
      }
    }
    if (json.has(MULTI_VIEW)) {
      given.put(
          SrlSettings.CAMERAS.name(),
          flag(MULTI_VIEW) && !triplets ? SrlSettings.BOTH : SrlSettings.CAMERAS.fallback());
    }
    given.keySet().retainAll(method.settings().stream().map(Setting::name).toList());
    return given;
  }

  private static boolean isMinusOne(String text) {
    return new Domain.Integers(-1, -1).parse(text.strip()).isPresent();
  }

  /** Returns how the file says that KNN-MSE is worked out. */
  KnnMse.Plan plan() {
    ToIntBiFunction<String, Setting<Integer>> number =
        (key, setting) ->
            Optional.ofNullable(typed.get(key)).map(setting::parse).orElse(setting.fallback());
    return new KnnMse.Plan(
        number.applyAsInt("knn-samples", SrlSettings.KNN_SAMPLES),
        number.applyAsInt("n-neighbors", SrlSettings.KNN_NEIGHBOURS),
        number.applyAsInt("knn-seed", SrlSettings.KNN_SEED));
  }
}
