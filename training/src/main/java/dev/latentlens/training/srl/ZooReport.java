package dev.latentlens.training.srl;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.analysis.metric.KnnMse;
import dev.latentlens.analysis.metric.Track;
import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.TextFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Architecture;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * srl-zoo's {@code results.csv}: one row for each experiment in a folder, whichever tool trained
 * it.
 */
public final class ZooReport {
  public static final String FILE = "results.csv";

  private static final String BASELINES = "baselines";
  private static final List<String> KEYS =
      List.of(ZooConfig.FRAMES, ZooConfig.SPLITS, "state-dim", "seed", "losses_weights");
  private static final String UNKNOWN = "-1";

  private final Datasets datasets;
  private final Optional<String> data;
  private final Progress progress;

  /**
   * Prepares a report. {@code data} is where the recording is, for log folders that cannot find it.
   */
  public ZooReport(Workspace workspace, Optional<String> data, Progress progress) {
    datasets = new Datasets(workspace);
    this.data = data;
    this.progress = progress;
  }

  /**
   * Returns the rows under their header. Missing scores are worked out, and are −1 if they cannot
   * be.
   */
  public List<List<Object>> of(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException(Files.exists(folder) ? "not a folder" : "no such folder");
    }
    Map<String, Path> experiments = new TreeMap<>();
    for (String within : List.of("", BASELINES + "/")) {
      SafeFiles.list(folder.resolve(within)).stream()
          .filter(
              child ->
                  RunFolder.isRun(child)
                      || ZooLog.isOne(child)
                      || Files.exists(child.resolve(ZooFiles.STATES)))
          .forEach(child -> experiments.put(within + child.getFileName(), child));
    }
    if (experiments.isEmpty()) {
      throw new IOException(
          "holds no runs and no srl-zoo log folders; give the folder that those are in");
    }
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        Stream.<Object>concat(
                KEYS.stream(), Stream.of("experiments", "knn_mse", "gt_corr", "gt_mean"))
            .toList());
    experiments.forEach(
        (name, path) -> {
          progress.report("Scoring", rows.size() - 1, experiments.size());
          rows.add(row(name, path));
        });
    return rows;
  }

  private List<Object> row(String name, Path path) {
    JsonObject facts = new JsonObject();
    try {
      for (String file : List.of(ZooFiles.NEIGHBOURS, ZooFiles.CORRELATION)) {
        facts.asMap().putAll(saved(path.resolve(file)).asMap());
      }
      if (RunFolder.isRun(path) && !Files.exists(path.resolve(ZooConfig.FILE))) {
        ofRun(new RunFolder(path), facts);
      } else {
        ZooLog log = new ZooLog(path);
        describe(log.config(), facts);
        if (!facts.has("knn_mse") || !facts.has("gt_corr_mean")) {
          CodeTable table =
              log.table(
                  log.frames(data.map(log::dataAt), datasets, progress),
                  progress.withoutWarnings());
          score(table, log.config().plan(), facts);
        }
      }
    } catch (BadInputException | IOException e) {
      progress.warn(name + ": " + BadInputException.reason(e));
    }
    List<Object> row = new ArrayList<>();
    KEYS.forEach(key -> row.add(cell(facts, key, "")));
    row.addAll(
        List.of(
            name,
            cell(facts, "knn_mse", UNKNOWN),
            cell(facts, "gt_corr", "[-1]"),
            cell(facts, "gt_corr_mean", UNKNOWN)));
    return row;
  }

  /**
   * Python writes NaN for a target that never moves, which is not JSON. Such a score is worked out
   * again.
   */
  private JsonObject saved(Path file) {
    try {
      return Files.exists(file) ? Json.parse(TextFiles.read(file)) : new JsonObject();
    } catch (IOException unusable) {
      progress.warn(
          file
              + ": "
              + BadInputException.reason(unusable)
              + ", or holds NaN; its score is worked out again");
      return new JsonObject();
    }
  }

  private void ofRun(RunFolder run, JsonObject facts) throws IOException {
    if (run.architecture(run.manifest()) instanceof Architecture.Imported imported
        && imported.isCode()) {
      throw new BadInputException("it contains code, which a report does not run; export it first");
    }
    try (SavedModel saved = SavedModel.load(run, progress)) {
      Dataset dataset = new RunData(run, datasets).open(progress);
      if (!Recording.isIn(dataset.columns())) {
        throw new Inapplicable(Recording.lack());
      }
      ZooConfig config =
          new ZooConfig(
              run.path(),
              Json.tree(ZooConfigWriter.of(run, saved.model().latents(), dataset))
                  .getAsJsonObject());
      describe(config, facts);
      score(
          new CodeTable(saved.codes(dataset, progress).values(), dataset.columns()),
          config.plan(),
          facts);
    }
  }

  private static void describe(ZooConfig config, JsonObject facts) {
    KEYS.forEach(key -> config.value(key).ifPresent(value -> facts.add(key, value)));
  }

  private void score(CodeTable table, KnnMse.Plan plan, JsonObject facts) {
    Track track =
        new Track(
            Recording.of(table.columns())
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "its recording was not found, so it cannot be scored; name that with --data")),
            table.codes());
    facts
        .asMap()
        .computeIfAbsent(
            "knn_mse", unused -> Json.tree(ZooFiles.rounded(KnnMse.of(track, plan, progress))));
    if (!facts.has("gt_corr_mean")) {
      ZooFiles.correlation(track, progress)
          .forEach((key, value) -> facts.add(key, Json.tree(value)));
    }
  }

  private static Object cell(JsonObject facts, String key, String absent) {
    JsonElement value = facts.get(key);
    return value == null
        ? absent
        : value instanceof JsonPrimitive plain
            ? (plain.isNumber() ? (Object) plain.getAsDouble() : plain.getAsString())
            : Json.line(value);
  }
}
