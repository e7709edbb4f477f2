package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.download.HubModel;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.model.ResNetAutoencoder;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.ResNet;
import dev.latentlens.nn.Weights;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.EarlyStopping;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.ImageNetWeights;
import dev.latentlens.training.method.Labels;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Review;
import dev.latentlens.training.method.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Müller et al. (2023): a β-VAE that stops early, in whose dimensions shortcuts are looked for. */
public final class ShortcutVae extends BetaVae {
  public static final String NAME = "shortcut-vae";

  private static final String RESNET = "resnet-50";
  private static final String HEAD = "label_head";
  private static final Setting<String> ENCODER =
      Setting.choice(
          "encoder",
          "Encoder",
          List.of("small", RESNET),
          "The small one trains in minutes, but deviates from the paper, which tunes an ImageNet ResNet-50.");
  private static final Setting<String> WEIGHTS =
      Setting.path(
          "weights",
          "ImageNet weights",
          "A safetensors file of a ResNet-50, or a name such as timm/resnet50.a1_in1k, for that encoder to start from.");
  private static final Setting<Double> LABEL_WEIGHT =
      Setting.decimal(
              "label_weight",
              "Label weight",
              0,
              0,
              1e6,
              "Adds a linear classifier's loss on the code. The paper advises 0, which uses no labels.")
          .folded();
  private static final Setting<String> LABEL =
      Setting.column("label", "Label", "The column for that classifier. Empty takes the label.")
          .folded();

  public ShortcutVae() {
    super(
        new Identity(
            Family.LABELLED,
            NAME,
            "Shortcut VAE",
            "Use it to check a labelled dataset for shortcuts: cues that give the label away, but should not."));
  }

  @Override
  List<Setting<?>> variantSettings() {
    return Stream.of(
            super.variantSettings(),
            List.of(ENCODER, WEIGHTS),
            EarlyStopping.SETTINGS,
            List.of(LABEL_WEIGHT, LABEL))
        .<Setting<?>>flatMap(List::stream)
        .toList();
  }

  @Override
  public Map<String, String> paperPreset() {
    return Map.ofEntries(
        Map.entry("steps", "100000000"),
        Map.entry("epochs", "500"),
        Map.entry("validate_every", "0"),
        Map.entry("size", "128"),
        Map.entry("fit", "squash"),
        Map.entry("channels", "colour"),
        Map.entry("latents", "32"),
        Map.entry("batch", "32"),
        Map.entry("seed", "42"),
        Map.entry("learning_rate", "0.001"),
        Map.entry("beta", "2"),
        Map.entry("encoder", RESNET));
  }

  @Override
  public List<Classes> labels(Settings settings, Dataset dataset) {
    return settings.get(LABEL_WEIGHT) > 0
        ? List.of(Classes.named(settings.get(LABEL), dataset.columns()))
        : List.of();
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    List<String> advice = new ArrayList<>(super.advice(settings, dataset));
    String file = settings.get(WEIGHTS);
    if (!isResNet(settings) && !file.isEmpty()) {
      throw new BadInputException(
          "weights is for a ResNet-50; set encoder to " + RESNET + " as well");
    }
    new ImageNetWeights(file).check();
    if (isResNet(settings) && !settings.get(NETWORK).equals(CONVOLUTIONAL)) {
      throw new BadInputException(
          "a ResNet-50 is convolutional; set encoder to small for another network");
    } else if (isResNet(settings) && file.isEmpty()) {
      advice.add(
          "with no file of weights the ResNet-50 starts at random, which deviates from the paper");
    }
    if (isResNet(settings)) {
      CommonSettings.requireSeveralInBatch(settings, "batch norm compares its pictures");
    }
    Classes.lack(dataset.columns())
        .ifPresent(reason -> advice.add("it will train, but to look for shortcuts " + reason));
    return advice;
  }

  @Override
  public List<HubModel> downloads(Settings settings) {
    return new ImageNetWeights(settings.get(WEIGHTS)).downloads();
  }

  private static boolean isResNet(Settings settings) {
    return settings.get(ENCODER).equals(RESNET);
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    return EarlyStopping.limited(settings, split(settings, dataset));
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    return isResNet(settings)
        ? new ResNetAutoencoder(
            dataset.shape(), settings.get(CommonSettings.LATENTS), !settings.get(WEIGHTS).isEmpty())
        : super.architecture(settings, dataset);
  }

  @Override
  public Map<String, Weights> startingWeights(Settings settings, Dataset dataset) {
    return new ImageNetWeights(settings.get(WEIGHTS))
        .read(ResNet.FIFTY, ResNetAutoencoder.BACKBONE);
  }

  @Override
  Variant variant(Setup setup, Autoencoder network) {
    List<Classes> label = labels(setup.settings(), setup.dataset());
    if (label.isEmpty()) {
      return super.variant(setup, network);
    }
    Labels labels = new Labels(label);
    Layer head =
        new Layers(setup.weights())
            .dense(HEAD, setup.architecture().latents(), label.get(0).size());
    return Variant.adding(
        "label",
        pass ->
            labels
                .crossEntropy(head.apply(pass.posterior().mean()), labels.truth(pass.batch()))
                .times(pass.settings().get(LABEL_WEIGHT)));
  }

  @Override
  Optional<Review> review(Setup setup, Function<Batch, Loss> loss) {
    return EarlyStopping.review(setup, loss);
  }
}
