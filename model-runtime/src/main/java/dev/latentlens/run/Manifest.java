package dev.latentlens.run;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Json;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Architectures;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Engine;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}: enough to rebuild the model and to repeat the run.
 *
 * @param settings every setting, defaults too
 */
public record Manifest(
    int format,
    String method,
    JsonObject settings,
    JsonObject architecture,
    Data data,
    Split split,
    Map<String, String> versions,
    String created,
    Status status) {
  public static final int FORMAT = 1;

  /** The method of a run that was not trained here, and so has no settings. */
  public static final String IMPORTED = "imported";

  /** How many items a frozen encoder has embedded, and how fast it is going. */
  public record Embedding(int done, double perSecond) {}

  /**
   * What was trained on.
   *
   * @param embedding only in a run with a frozen encoder
   */
  public record Data(
      String source,
      Map<String, String> options,
      String fingerprint,
      int count,
      DataOptions.Fit fit,
      @Nullable Embedding embedding) {
    /** Tells whether a frozen encoder has yet to get through the items. */
    public boolean isEmbedding() {
      return embedding != null && embedding.done() < count;
    }

    public Data with(Embedding next) {
      return new Data(source, options, fingerprint, count, fit, next);
    }

    /** Returns this for the data as it is now. */
    public Data of(Dataset dataset, Embedding next) {
      return new Data(source, options, dataset.origin().fingerprint(), dataset.count(), fit, next);
    }

    public DataSpec spec() {
      return new DataSpec(source, options);
    }

    public Data {
      options = options == null ? Map.of() : options;
      Json.require(source, "source");
      Json.require(fingerprint, "fingerprint");
      Json.require(fit, "fit");
    }
  }

  /** How many items were trained on, how many held out for validation, and how many left alone. */
  public record Split(int training, int validation, int test) {}

  /**
   * How far training is.
   *
   * @param step the step of the newest checkpoint
   * @param threads the cores that training uses, kept since sums depend on it in their last bits
   * @param message why the run failed or stopped early, if it did
   */
  public record Status(RunState state, int step, int threads, String message) {
    public Status {
      Json.require(state, "state");
      Json.require(message, "message");
    }

    public Status in(RunState next, String reason) {
      return new Status(next, step, threads, reason);
    }
  }

  public Manifest {
    Json.require(method, "method");
    Json.require(settings, "settings");
    Json.require(architecture, "architecture");
    Json.require(data, "data");
    Json.require(split, "split");
    Json.require(versions, "versions");
    Json.require(created, "created");
    Json.require(status, "status");
    for (String key :
        method.equals(IMPORTED) ? List.<String>of() : List.of("steps", "seed", "batch")) {
      Json.require(
          settings.get(key) instanceof JsonPrimitive value && value.isNumber() ? value : null, key);
    }
  }

  /** Describes a new run. */
  public static Manifest of(
      String method,
      JsonObject settings,
      Architecture architecture,
      Dataset dataset,
      DataOptions.Fit fit,
      Split split,
      RunState state) {
    DataSpec spec = dataset.origin().spec();
    return new Manifest(
        FORMAT,
        method,
        settings,
        Architectures.write(architecture),
        new Data(
            spec.source(),
            spec.options(),
            dataset.origin().fingerprint(),
            dataset.count(),
            fit,
            architecture instanceof Architecture.Frozen ? new Embedding(0, 0) : null),
        split,
        new TreeMap<>(
            Map.of(
                "latentlens",
                version(),
                "engine",
                Engine.version(),
                "java",
                Runtime.version().toString())),
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        new Status(state, 0, 0, ""));
  }

  /** Returns the version of this program. */
  public static String version() {
    return Objects.requireNonNullElse(
        Manifest.class.getPackage().getImplementationVersion(), "development");
  }

  public boolean isImported() {
    return method.equals(IMPORTED);
  }

  public int steps() {
    return isImported() ? 0 : settings.get("steps").getAsInt();
  }

  /** Tells whether it finished before its last step, because it had stopped improving. */
  public boolean stoppedEarly() {
    return status.state() == RunState.FINISHED && !status.message().isEmpty();
  }

  /** Returns the settings as they would be typed. */
  public Map<String, String> typedSettings() {
    return Settings.typed(settings);
  }

  public int batch() {
    return settings.get("batch").getAsInt();
  }

  public long seed() {
    return settings.get("seed").getAsLong();
  }

  public Manifest with(Status next) {
    return new Manifest(
        format, method, settings, architecture, data, split, versions, created, next);
  }

  public Manifest with(Data changed, Split sizes) {
    return new Manifest(
        format, method, settings, architecture, changed, sizes, versions, created, status);
  }

  public Manifest withVersions(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(versions);
    all.putAll(more);
    return new Manifest(format, method, settings, architecture, data, split, all, created, status);
  }

  public Manifest withSettings(JsonObject changed) {
    return new Manifest(
        format, method, changed, architecture, data, split, versions, created, status);
  }
}
