package dev.latentlens.training.srl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.analysis.metric.KnnMse;
import dev.latentlens.analysis.metric.Track;
import dev.latentlens.analysis.metric.TruthCorrelation;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.format.RecordedFolder;
import dev.latentlens.data.format.RecordingWriter;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.Safetensors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;

/** Writes what srl-zoo leaves in a log folder, for the scripts that read those. */
public final class ZooFiles {
  static final String STATES = "states_rewards.npz";
  static final String NEIGHBOURS = "knn_mse.json";
  static final String CORRELATION = "gt_correlation.json";

  /** The name that srl-zoo's clients look for. The file is safetensors, and no pickle. */
  private static final String MODEL = "srl_model.pth";

  private final Manifest manifest;
  private final Dataset dataset;
  private final Track track;
  private final Progress progress;

  private ZooFiles(SavedModel saved, Dataset dataset, boolean ownData, Progress progress) {
    manifest = saved.run().manifest();
    this.dataset = dataset;
    this.progress = progress;
    Recording recording =
        Recording.of(dataset.columns())
            .orElseThrow(
                () ->
                    new BadInputException(
                        saved.run().name()
                            + " cannot be written as srl-zoo's files: "
                            + Recording.lack()));
    int count =
        ownData ? Episodes.used(number(SrlSettings.FRAMES), dataset.count()) : dataset.count();
    track = new Track(recording, saved.codes(dataset, progress).values().slice(0, count));
  }

  private int number(Setting<Integer> setting) {
    return setting.parse(
        manifest.typedSettings().getOrDefault(setting.name(), Setting.text(setting.fallback())));
  }

  /** Writes them into a finished run's own folder. */
  static void writeInto(RunFolder run, Dataset dataset, Progress progress) throws IOException {
    try (SavedModel saved = SavedModel.load(run, progress)) {
      write(saved, dataset, run.path(), progress);
    }
  }

  /** Writes every file for a run on its own data. A score that does not apply gets a warning. */
  public static void write(SavedModel saved, Dataset dataset, Path folder, Progress progress)
      throws IOException {
    ZooFiles files = new ZooFiles(saved, dataset, true, progress);
    files.states(folder, "");
    files.score(folder.resolve(NEIGHBOURS), files::neighbours);
    files.score(folder.resolve(CORRELATION), () -> correlation(files.track, progress));
    Json.write(
        folder.resolve(ZooConfig.FILE),
        ZooConfigWriter.of(saved.run(), saved.model().latents(), dataset));
    if (!files.manifest.isImported()) {
      NpzWriter.write(
          folder.resolve("loss_history.npz"), archive -> LossHistory.write(saved.run(), archive));
      Safetensors.write(folder.resolve(MODEL), SavedModel.weights(saved.run(), progress));
    }
  }

  /** Writes the states of another recording, under the names that srl-zoo gives those. */
  public static void writeTest(SavedModel saved, Dataset other, Path folder, Progress progress)
      throws IOException {
    new ZooFiles(saved, other, false, progress).states(folder, "_test");
  }

  private void states(Path folder, String suffix) throws IOException {
    Matrix states = track.states();
    NpzWriter.write(
        folder.resolve(STATES.replace(".", suffix + ".")),
        archive -> {
          archive.beginFloats("states", states.rows(), states.width());
          archive.append(states.values());
          archive.numbers("rewards", Arrays.copyOf(track.recording().rewards(), states.rows()));
        });
    List<String> paths = paths();
    Map<String, List<String>> byImage = new TreeMap<>();
    for (int frame = 0; frame < states.rows(); frame++) {
      float[] state = states.row(frame);
      byImage.put(
          paths.get(frame),
          IntStream.range(0, state.length).mapToObj(d -> Float.toString(state[d])).toList());
    }
    SafeFiles.write(
        folder.resolve("image_to_state" + suffix + ".json"),
        out -> out.write(Json.line(byImage).getBytes(UTF_8)));
    NpzWriter.write(folder.resolve("states_stats.npz"), this::statistics);
  }

  private void statistics(NpzWriter archive) throws IOException {
    Matrix states = track.states();
    Map<String, float[]> vectors = new LinkedHashMap<>();
    for (int d = 0; d < states.width(); d++) {
      float[] values = states.column(d);
      Moments moments = Moments.of(values);
      Arrays.sort(values);
      Map<String, Double> figures =
          Map.of(
              "mean",
              moments.mean(),
              "std",
              Math.sqrt(moments.variance()),
              "min",
              (double) values[0],
              "max",
              (double) values[values.length - 1]);
      for (String name : List.of("mean", "std", "min", "max")) {
        vectors.computeIfAbsent(name, unused -> new float[states.width()])[d] =
            Objects.requireNonNull(figures.get(name)).floatValue();
      }
    }
    for (Map.Entry<String, float[]> vector : vectors.entrySet()) {
      archive.beginFloats(vector.getKey(), states.width());
      archive.append(vector.getValue());
    }
  }

  /** Returns each frame's path as its folder stores it, or as it would if the data were one. */
  private List<String> paths() throws IOException {
    String source = dataset.origin().spec().source();
    if (dataset.origin().fingerprint().startsWith(RecordedFolder.MARK)) {
      List<String> stored = RecordedFolder.storedPaths(Path.of(source));
      if (stored.size() >= track.count()) {
        return stored;
      }
    }
    return IntStream.range(0, track.count())
        .mapToObj(
            frame ->
                DataSpec.shortName(source) + "/" + RecordingWriter.stem(track.recording(), frame))
        .toList();
  }

  private void score(Path file, IOSupplier<Map<String, Object>> score) throws IOException {
    try {
      Json.write(file, new TreeMap<>(score.get()));
    } catch (Inapplicable e) {
      progress.warn("no " + file.getFileName() + ": " + BadInputException.reason(e));
    }
  }

  private Map<String, Object> neighbours() throws IOException {
    KnnMse.Plan plan =
        new KnnMse.Plan(
            number(SrlSettings.KNN_SAMPLES),
            number(SrlSettings.KNN_NEIGHBOURS),
            number(SrlSettings.KNN_SEED));
    List<String> paths = paths();
    return Map.of(
        "knn_mse",
        rounded(KnnMse.of(track, plan, progress)),
        "images",
        Arrays.stream(plan.queries(track.count()))
            .mapToObj(frame -> paths.get(frame).replaceFirst("^.*/(?=[^/]+/[^/]+$)", ""))
            .toList());
  }

  /** srl-zoo keeps five decimals of this score. */
  static double rounded(double knnMse) {
    return Math.rint(knnMse * 1e5) / 1e5;
  }

  static Map<String, Object> correlation(Track track, Progress progress) {
    Map<String, Double> best = TruthCorrelation.of(track, progress);
    return Map.of(
        "gt_corr", List.copyOf(best.values()),
        "gt_corr_mean", best.values().stream().mapToDouble(value -> value).average().orElseThrow(),
        "coordinates", List.copyOf(best.keySet()));
  }
}
