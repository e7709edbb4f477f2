package dev.latentlens.training.srl;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.data.Views;
import dev.latentlens.download.HubModel;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.nn.ResNet;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.EarlyStopping;
import dev.latentlens.training.method.ImageNetWeights;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the methods that train one of srl-zoo's networks by gradients share. */
abstract class RobotMethod implements Method {
  /** Lists the settings that it has beyond those of its network. */
  abstract List<Setting<?>> lossSettings();

  @Override
  public List<Setting<?>> ownSettings() {
    return Stream.of(
            lossSettings(),
            List.of(
                SrlSettings.NETWORK,
                SrlSettings.WIDTH,
                SrlSettings.INPUT,
                SrlSettings.CAMERAS,
                SrlSettings.WEIGHTS,
                SrlSettings.FRAMES),
            EarlyStopping.SETTINGS.stream().map(Setting::folded).toList(),
            List.of(SrlSettings.KNN_SAMPLES, SrlSettings.KNN_NEIGHBOURS, SrlSettings.KNN_SEED))
        .<Setting<?>>flatMap(List::stream)
        .toList();
  }

  @Override
  public String lossUnit() {
    return "";
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of(
        "steps",
        "600",
        "batch",
        "32",
        "latents",
        "2",
        "learning_rate",
        "0.002",
        "fit",
        "squash",
        "validation",
        "0.2",
        "patience",
        "0",
        "validate_every",
        "100");
  }

  @Override
  public List<Setting<?>> deciding() {
    return List.of(CommonSettings.PRESET, SrlSettings.NETWORK);
  }

  /**
   * Adam moves every pixel's weight at once, so a layer over all the pixels needs smaller steps.
   */
  @Override
  public Settings resolve(Map<String, String> given) {
    Settings settings = Method.super.resolve(given);
    boolean dense =
        body(settings) == StateNetwork.Body.LINEAR || body(settings) == StateNetwork.Body.MLP;
    return dense
            && !given.containsKey(CommonSettings.LEARNING_RATE.name())
            && !CommonSettings.isPaper(settings)
        ? settings.with(
            CommonSettings.LEARNING_RATE,
            body(settings) == StateNetwork.Body.LINEAR ? 0.0001 : 0.0005)
        : settings;
  }

  /** Returns srl-zoo's settings for any network, with some more. */
  static Map<String, String> published(Map<String, String> more) {
    Map<String, String> preset =
        new HashMap<>(
            Map.of(
                "steps",
                "100000000",
                "validate_every",
                "0",
                "size",
                "224",
                "channels",
                "colour",
                "batch",
                "32",
                "seed",
                "1",
                "learning_rate",
                "0.005",
                "width",
                "64",
                "input",
                SrlSettings.IMAGENET));
    preset.putAll(more);
    return preset;
  }

  @Override
  public Optional<String> objection(Dataset dataset) {
    return Recording.isIn(dataset.columns())
        ? Method.super.objection(dataset)
        : Optional.of(Recording.lack());
  }

  static int cameras(Settings settings) {
    return settings.get(SrlSettings.CAMERAS).equals(SrlSettings.BOTH) ? 2 : 1;
  }

  static StateNetwork.Body body(Settings settings) {
    return StateNetwork.Body.named(settings.get(SrlSettings.NETWORK));
  }

  static boolean isPretrained(Settings settings) {
    return !settings.get(SrlSettings.WEIGHTS).isEmpty();
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {

    if (cameras(settings) == 2 && dataset.secondView().isEmpty()) {
      throw new BadInputException("cameras is both, and this recording has one");
    } else if (isPretrained(settings)
        && (body(settings) != StateNetwork.Body.RESNET || cameras(settings) == 2)) {
      throw new BadInputException(
          "weights is for a ResNet-18 that sees one camera; set network to resnet, and cameras to first");
    }
    new ImageNetWeights(settings.get(SrlSettings.WEIGHTS)).check();
    CommonSettings.requireSeveralInBatch(settings, "its frames are compared with each other");
    split(settings, dataset);
    List<String> advice = new ArrayList<>();
    if (isPretrained(settings) && !settings.get(SrlSettings.INPUT).equals(SrlSettings.IMAGENET)) {
      advice.add("ImageNet weights expect input to be imagenet");
    }
    return advice;
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    return EarlyStopping.limited(settings, split(settings, dataset));
  }

  @Override
  public Map<String, Weights> startingWeights(Settings settings, Dataset dataset) {
    Dataset seen = cameras(settings) == 2 ? Views.sideBySide(dataset) : dataset;
    Map<String, Weights> weights =
        new TreeMap<>(
            settings.get(SrlSettings.INPUT).equals(SrlSettings.IMAGENET)
                ? Standardisation.imagenet(seen.shape())
                : Standardisation.centred(seen, split(settings, dataset).training()));
    weights.putAll(
        new ImageNetWeights(settings.get(SrlSettings.WEIGHTS))
            .read(ResNet.EIGHTEEN, StateNetwork.BACKBONE));
    return weights;
  }

  @Override
  public List<HubModel> downloads(Settings settings) {
    return new ImageNetWeights(settings.get(SrlSettings.WEIGHTS)).downloads();
  }

  /** Returns the weights that training changes. */
  static Map<String, Tensor> learned(Setup setup) {
    Map<String, Tensor> weights = setup.weights().trainable("");
    weights
        .keySet()
        .removeIf(name -> isPretrained(setup.settings()) && name.startsWith(StateNetwork.BACKBONE));
    return weights;
  }

  /** Minimises a loss, and keeps the weights that do best on the held-out episodes. */
  static Learner minimising(Setup setup, Function<Batch, Loss> loss) {
    return new Learner(
        new Learner.Objective(
            "state",
            learned(setup),
            Learner.Optimiser.plain(setup.each(CommonSettings.LEARNING_RATE)),
            loss),
        EarlyStopping.review(setup, loss));
  }

  @Override
  public void finish(RunFolder run, Dataset dataset, Progress progress) throws IOException {
    ZooFiles.writeInto(run, dataset, progress);
  }
}
