package dev.latentlens.training.fader;

import dev.latentlens.model.FaderBlocks;
import dev.latentlens.model.FaderModel;
import dev.latentlens.model.FaderNetwork;
import dev.latentlens.model.Scale;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Mode;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Labels;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * The auto-encoder and its critics, and what each of them minimises. Whichever is not being updated
 * is in inference mode.
 */
final class Contest {
  private static final String LATENT = "latent_critic";
  private static final String PATCH = "patch_critic";
  private static final String CLASSIFIER = "classifier_critic";

  private static final double COOLED_SHARE = 0.05;

  final FaderModel model;
  final Layer latentCritic;
  final Optional<Layer> patchCritic;
  final Optional<Layer> classifierCritic;

  private final Setup setup;
  private final Settings settings;
  private final Labels labels;

  Contest(Setup setup, Labels labels) {
    this.setup = setup;
    this.labels = labels;
    settings = setup.settings();
    FaderNetwork network = (FaderNetwork) setup.architecture();
    model = network.build(setup.weights());
    FaderBlocks blocks = new FaderBlocks(setup.weights(), FaderBlocks.Normalisation.BATCH);
    int layers = settings.get(FaderSettings.LATENT_LAYERS);
    double dropout = settings.get(FaderSettings.LATENT_DROPOUT);
    latentCritic =
        settings.get(FaderSettings.LATENT_CRITIC).equals(FaderSettings.DENSE)
            ? blocks.denseClassifier(LATENT, network, layers, dropout)
            : blocks.classifier(LATENT, network, network.codeLevel(), layers, dropout);
    patchCritic =
        settings.get(FaderSettings.PATCH_WEIGHT) > 0
            ? Optional.of(patchCritic(new Layers(setup.weights()), network))
            : Optional.empty();
    classifierCritic =
        settings.get(FaderSettings.CLASSIFIER_WEIGHT) > 0
            ? Optional.of(network.classifier(setup.weights(), CLASSIFIER))
            : Optional.empty();
  }

  /** Gives each picture the mean, over its patches, of the chance that the patch is real. */
  private static Layer patchCritic(Layers layers, FaderNetwork network) {
    // The last two convolutions take a pixel each off the side, which must leave one.
    int halvings = network.shape().width() >= 24 ? 3 : 2;
    Layer critic = Layer.IDENTITY;
    int channels = network.shape().channels();
    for (int level = 0; level <= halvings; level++) {
      String name = PATCH + ".block" + level;
      int out = Math.min(network.firstWidth() << level, network.maxWidth());
      critic =
          critic
              .then(
                  level == 0
                      ? layers.convolution(name, channels, out, 4, 2, 1)
                      : layers
                          .unbiased(name, channels, out, 4, level < halvings ? 2 : 1, 1)
                          .then(layers.batchNorm(name + ".norm", out)))
              .then(Layers.LEAKY_RELU);
      channels = out;
    }
    return critic
        .then(layers.convolution(PATCH + ".scores", channels, 1, 4, 1, 1))
        .then(scores -> Operators.averagePool(scores.sigmoid()));
  }

  static Learner.Optimiser optimiser(Setup setup) {
    IntToDoubleFunction rate = setup.each(CommonSettings.LEARNING_RATE);
    int cooled = setup.steps(FaderSettings.COOLING);
    return new Learner.Optimiser(
        step ->
            rate.applyAsDouble(step)
                * (cooled == 0
                    ? 1
                    : Math.max(COOLED_SHARE, Math.min(1, 2 * (1 - (double) step / cooled)))),
        0.5,
        step -> 0,
        setup.each(FaderSettings.CLIP));
  }

  /** Returns a batch's pictures in −1..1, in training all mirrored or none. */
  static Tensor images(Batch batch, Settings settings) {
    Tensor images = Scale.SIGNED.fromUnit(batch.images());
    String flips =
        batch.mode() instanceof Mode.Training ? settings.get(FaderSettings.FLIPS) : "none";
    if ((flips.equals("horizontal") || flips.equals("both")) && batch.random().nextBoolean()) {
      images = images.flip(3);
    }
    if ((flips.equals("vertical") || flips.equals("both")) && batch.random().nextBoolean()) {
      images = images.flip(2);
    }
    return images;
  }

  List<Learner.Objective> objectives() {
    Map<String, Tensor> autoencoder = setup.weights().trainable("encoder.");
    autoencoder.putAll(setup.weights().trainable("decoder."));
    List<Learner.Objective> objectives = new ArrayList<>();
    objectives.add(
        new Learner.Objective("autoencoder", autoencoder, optimiser(setup), this::autoencoderLoss));
    objectives.add(critic(LATENT, FaderSettings.LATENT_STEPS, this::latentLoss));
    patchCritic.ifPresent(
        critic ->
            objectives.add(
                critic(PATCH, FaderSettings.PATCH_STEPS, batch -> patchLoss(critic, batch))));
    classifierCritic.ifPresent(
        critic ->
            objectives.add(
                critic(
                    CLASSIFIER,
                    FaderSettings.CLASSIFIER_STEPS,
                    batch ->
                        labels.crossEntropy(
                            critic.apply(images(batch, settings), batch.mode()),
                            labels.truth(batch)))));
    return objectives;
  }

  private Learner.Objective critic(
      String name, Setting<Integer> updates, Function<Batch, Tensor> loss) {
    return new Learner.Objective(
            name, setup.weights().trainable(name + "."), optimiser(setup), loss.andThen(Loss::new))
        .repeated(settings.get(updates));
  }

  private Loss autoencoderLoss(Batch batch) {
    Settings now = setup.at(batch.step());
    Tensor images = images(batch, settings);
    Tensor codes = model.noisy(model.code(images, batch.mode()), batch.mode());
    Tensor reconstruction =
        model.images(codes, labels.truth(batch), batch.mode()).minus(images).square().mean();
    // Aiming at a wrong value keeps a gradient where running from the true one would have none.
    Tensor fooling =
        labels
            .crossEntropy(latentCritic.apply(codes), labels.wrong(batch))
            .times(now.get(FaderSettings.LATENT_WEIGHT));
    if (patchCritic.isPresent() || classifierCritic.isPresent()) {
      Tensor targets = labels.any(batch);
      Tensor faded = model.images(codes, targets, batch.mode());
      if (patchCritic.isPresent()) {
        fooling =
            fooling.plus(
                Operators.binaryCrossEntropy(
                        patchCritic.get().apply(faded), 1 - now.get(FaderSettings.SMOOTHING))
                    .times(now.get(FaderSettings.PATCH_WEIGHT)));
      }
      if (classifierCritic.isPresent()) {
        fooling =
            fooling.plus(
                labels
                    .crossEntropy(classifierCritic.get().apply(faded), targets)
                    .times(now.get(FaderSettings.CLASSIFIER_WEIGHT)));
      }
    }
    int ramp = setup.steps(FaderSettings.RAMP);
    return new Loss(
        reconstruction.plus(fooling.times(batch.step() >= ramp ? 1 : (double) batch.step() / ramp)),
        Map.of("reconstruction", reconstruction),
        null);
  }

  private Tensor latentLoss(Batch batch) {
    Tensor codes = Scope.constant(() -> model.code(images(batch, settings), Mode.INFERENCE));
    return labels.crossEntropy(
        latentCritic.apply(model.noisy(codes, batch.mode()), batch.mode()), labels.truth(batch));
  }

  private Tensor patchLoss(Layer critic, Batch batch) {
    Tensor images = images(batch, settings);
    Tensor faded = Scope.constant(() -> fadedAtRandom(images, batch));
    double smoothing = setup.at(batch.step()).get(FaderSettings.SMOOTHING);
    return Operators.binaryCrossEntropy(critic.apply(images, batch.mode()), 1 - smoothing)
        .plus(Operators.binaryCrossEntropy(critic.apply(faded, batch.mode()), smoothing));
  }

  Tensor fadedAtRandom(Tensor images, Batch batch) {
    return model.images(model.code(images, Mode.INFERENCE), labels.any(batch), Mode.INFERENCE);
  }
}
