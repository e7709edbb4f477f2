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

  /** What was trained on. */
  public record Data(
      String source,
      Map<String, String> options,
      String fingerprint,
      int count,
      DataOptions.Fit fit) {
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
            spec.source(), spec.options(), dataset.origin().fingerprint(), dataset.count(), fit),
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

  public Manifest withSettings(JsonObject changed) {
    return new Manifest(
        format, method, changed, architecture, data, split, versions, created, status);
  }
}
