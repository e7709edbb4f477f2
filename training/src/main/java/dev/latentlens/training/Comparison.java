package dev.latentlens.training;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.SplitNames;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Classifier;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Embeddings;
import dev.latentlens.model.ResNetAutoencoder;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import dev.latentlens.training.classifier.Cnn;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The CNN that a search for shortcuts is compared with, and that judges generated pictures. It is
 * an ordinary run, kept in the workspace under its data and label, so that every model of the same
 * data shares it.
 */
public final class Comparison {
  private static final int MOST_TESTED = 10_000;

  private final Workspace workspace;
  private final TrainingConfig config;
  private final RunFolder run;

  /** Describes the CNN for the data of another run, at that run's size and with its preset. */
  public Comparison(Workspace workspace, RunFolder other, Dataset dataset, String label) {
    this.workspace = workspace;
    Manifest manifest = other.manifest();
    if (other.architecture(manifest) instanceof Embeddings) {
      throw new BadInputException(
          other.name()
              + " holds only codes; the comparison CNN needs a run that was made from pictures");
    }
    Map<String, String> given = new TreeMap<>();
    given.put(Cnn.LABEL.name(), label);
    given.put(CommonSettings.HISTORY.name(), "0");
    given.put(
        CommonSettings.SIZE.name(),
        Integer.toString(Math.max(16, Math.min(256, dataset.shape().width()))));
    given.put(CommonSettings.FIT.name(), manifest.data().fit().name());
    given.put(CommonSettings.CHANNELS.name(), dataset.shape().channels() == 1 ? "grey" : "colour");
    if (other.architecture(manifest) instanceof ResNetAutoencoder
        && dataset.shape().width() >= Cnn.LEAST_PUBLISHED_SIDE) {
      given.put(CommonSettings.PRESET.name(), CommonSettings.PAPER);
    }
    config = new TrainingConfig(dataset.origin().spec(), Cnn.NAME, given);
    String key = new Digest().add(dataset.origin().fingerprint()).add(Json.line(config)).hex();
    run = new RunFolder(workspace.comparisons().resolve(key).resolve("comparison-cnn"));
  }

  /**
   * Describes the CNN for a model's Inception score, unless it has no decoder or its data no
   * classes.
   */
  public static Optional<Comparison> judging(
      Workspace workspace, SavedModel saved, Dataset dataset, List<String> factors) {
    return Classes.usable(dataset.columns()).stream()
        .map(Classes::name)
        .filter(
            name ->
                saved.model().as(Decoder.class).isPresent()
                    && (factors.isEmpty() || factors.contains(name)))
        .min(Comparator.comparing(name -> !name.equals("shape")))
        .map(label -> new Comparison(workspace, saved.run(), dataset, label));
  }

  public String label() {
    return config.given().getOrDefault(Cnn.LABEL.name(), "");
  }

  public boolean isTrained() {
    return RunFolder.isRun(run.path()) && run.manifest().status().state() == RunState.FINISHED;
  }

  /** Returns its run, having made it if this is the first time. */
  public RunFolder prepare(Progress progress) {
    return RunFolder.isRun(run.path())
        ? run
        : new Trainer(workspace).create(config, run.path(), progress.withoutWarnings());
  }

  /** Returns its run, which must have finished. */
  public RunFolder trained() {
    if (!isTrained()) {
      throw new BadInputException(
          ("the comparison CNN has not finished training. " + run.manifest().status().message())
              .strip());
    }
    return run;
  }

  /** Measures the trained CNN on the data's test items or, failing those, its validation items. */
  public HeatMaps heatMaps(Progress progress) {
    Manifest manifest = trained().manifest();
    Dataset dataset = new RunData(run, new Datasets(workspace)).open(progress.withoutWarnings());
    Method method = new Cnn();
    ItemSplit split = method.split(method.settingsOf(manifest), dataset);
    Classes label = Columns.named(label(), dataset.columns()).classes();
    int[] test =
        Arrays.stream(
                SplitNames.select(
                    SplitNames.TEST,
                    dataset.columns(),
                    Seeds.permutation(dataset.count(), Seeds.stream(0, "tested", 0)),
                    item -> item))
            .filter(item -> split.test() > 0 && label.of(item) != Classes.MISSING)
            .limit(MOST_TESTED)
            .toArray();
    int[] heldOut = test.length > 0 ? test : split.validation();
    if (heldOut.length == 0) {
      throw new BadInputException("there are too few items to hold any out for the comparison CNN");
    }
    try (SavedModel saved = SavedModel.load(run, progress)) {
      return HeatMaps.of(
          saved.model().as(Classifier.class).orElseThrow(), dataset, heldOut, progress);
    }
  }
}
