package dev.latentlens.training.classifier;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Classifier;
import dev.latentlens.model.ConvolutionalClassifier;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.EarlyStopping;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Labels;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The baseline of Müller et al. (2023): a small CNN that learns a label by cross-entropy. */
public final class Cnn implements Method {
  public static final String NAME = "cnn";
  public static final Setting<String> LABEL =
      Setting.column("label", "Label", "The column to learn. Empty takes the label.");

  private static final String PUBLISHED = "published";
  public static final int LEAST_PUBLISHED_SIDE = 78;
  private static final int FINEST_MAP = 8;
  private static final Setting<String> NETWORK =
      Setting.choice(
              "network",
              "Network",
              List.of("small", PUBLISHED),
              "Four padded convolutions for any size, or the paper's five, which need 78 pixels.")
          .folded();
  private static final Setting<Double> DECAY =
      Setting.decimal(
              "weight_decay",
              "Weight decay",
              0.0001,
              0,
              1e6,
              "The multiple of each weight that is added to its gradient.")
          .folded();

  @Override
  public Identity identity() {
    return new Identity(
        Family.LABELLED,
        NAME,
        "Classifier CNN",
        "Use it to see the features that an ordinary classifier learns from a label. It has no decoder.");
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return Stream.concat(Stream.of(LABEL, NETWORK, DECAY), EarlyStopping.SETTINGS.stream())
        .toList();
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of(
        "steps",
        "1200",
        "epochs",
        "100",
        "latents",
        "32",
        "batch",
        "32",
        "validation",
        "0.2",
        "learning_rate",
        "0.002");
  }

  @Override
  public Map<String, String> paperPreset() {
    return Map.ofEntries(
        Map.entry("steps", "100000000"),
        Map.entry("epochs", "50"),
        Map.entry("validate_every", "0"),
        Map.entry("patience", "0"),
        Map.entry("size", "128"),
        Map.entry("fit", "squash"),
        Map.entry("channels", "colour"),
        Map.entry("latents", "512"),
        Map.entry("batch", "32"),
        Map.entry("seed", "42"),
        Map.entry("learning_rate", "0.001"),
        Map.entry("weight_decay", "0.001"),
        Map.entry("network", PUBLISHED));
  }

  @Override
  public Optional<String> objection(Dataset dataset) {
    return Method.super.objection(dataset).or(() -> Classes.lack(dataset.columns()));
  }

  @Override
  public List<Classes> labels(Settings settings, Dataset dataset) {
    return List.of(Classes.named(settings.get(LABEL), dataset.columns()));
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    if (settings.get(NETWORK).equals(PUBLISHED)
        && settings.get(CommonSettings.SIZE) < LEAST_PUBLISHED_SIDE) {
      throw new BadInputException(
          "the published network needs a size of "
              + LEAST_PUBLISHED_SIDE
              + " or more; raise size, or set network to small");
    }
    return Method.super.advice(settings, dataset);
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    return EarlyStopping.limited(settings, split(settings, dataset))
        .with(LABEL, labels(settings, dataset).get(0).name());
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    Attribute label = Attribute.of(labels(settings, dataset).get(0));
    int features = settings.get(CommonSettings.LATENTS);
    if (settings.get(NETWORK).equals(PUBLISHED)) {
      return new ConvolutionalClassifier(
          dataset.shape(), label, List.of(32, 64, 128, 256, features), 4, 0);
    }
    int pools =
        (int)
            IntStream.range(0, 3)
                .filter(done -> dataset.shape().width() >> done > FINEST_MAP)
                .count();
    return new ConvolutionalClassifier(
        dataset.shape(), label, List.of(16, 32, 64, features), pools, 1);
  }

  @Override
  public List<Setting<?>> changeable() {
    return List.of(CommonSettings.LEARNING_RATE, DECAY);
  }

  @Override
  public Learner learner(Setup setup) {
    Settings settings = setup.settings();
    Classifier model = ((ConvolutionalClassifier) setup.architecture()).build(setup.weights());
    Labels labels = new Labels(labels(settings, setup.dataset()));
    Function<Batch, Loss> loss =
        batch -> {
          Tensor logits = model.logits(batch.images());
          return new Loss(
              labels.crossEntropy(logits, labels.truth(batch)),
              Map.of("accuracy", Tensor.scalar(labels.accuracy(logits, batch, 0))),
              null);
        };
    return new Learner(
        new Learner.Objective(
            "classifier",
            setup.weights().trainable(""),
            new Learner.Optimiser(
                setup.each(CommonSettings.LEARNING_RATE), 0.9, setup.each(DECAY), step -> 0),
            loss),
        EarlyStopping.review(setup, loss));
  }
}
