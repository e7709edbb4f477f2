package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.model.ConvolutionalAutoencoder;
import dev.latentlens.model.DenseAutoencoder;
import dev.latentlens.nn.Posterior;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Augmentation;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Review;
import dev.latentlens.training.method.Setup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Minimises the reconstruction loss. Its step is that of the whole family, which fills in hooks.
 */
public class PlainAutoencoder implements Method {
  static final String CONVOLUTIONAL = "convolutional";
  static final Setting<String> NETWORK =
      Setting.choice(
              "network",
              "Network",
              List.of(CONVOLUTIONAL, "fully-connected"),
              "Convolutions learn more from each picture. Fully connected layers are quicker on small ones.")
          .folded();
  private static final Setting<Integer> HIDDEN =
      Setting.integer(
              "hidden",
              "Hidden units",
              256,
              1,
              4096,
              "In each hidden layer of a fully connected network.")
          .folded()
          .fixed();

  private final Identity identity;

  public PlainAutoencoder() {
    this(
        new Identity(
            Family.BASIC,
            "ae",
            "Auto-encoder",
            "Use it for the sharpest reconstructions, when it does not matter that each slider mixes several things."));
  }

  PlainAutoencoder(Identity identity) {
    this.identity = identity;
  }

  @Override
  public final Identity identity() {
    return identity;
  }

  @Override
  public final List<Setting<?>> ownSettings() {
    return Stream.of(
            variantSettings(),
            List.of(NETWORK, HIDDEN),
            Reconstruction.SETTINGS,
            Augmentation.SETTINGS)
        .<Setting<?>>flatMap(List::stream)
        .toList();
  }

  /** Returns the settings of the study by Locatello et al. (2019), and then the variant's. */
  @Override
  public Map<String, String> paperPreset() {
    Map<String, String> preset =
        new HashMap<>(
            Map.of(
                "steps",
                "300000",
                "size",
                "64",
                "latents",
                "10",
                "batch",
                "64",
                "learning_rate",
                "0.0001"));
    preset.putAll(variantPaperPreset());
    return preset;
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    int latents = settings.get(CommonSettings.LATENTS);
    boolean linear = Reconstruction.isLinear(settings);
    return settings.get(NETWORK).equals(CONVOLUTIONAL)
        ? ConvolutionalAutoencoder.forPictures(dataset.shape(), latents, isVariational(), linear)
        : new DenseAutoencoder(
            dataset.shape(), latents, settings.get(HIDDEN), isVariational(), linear);
  }

  @Override
  public final Learner learner(Setup setup) {
    Autoencoder network =
        (Autoencoder) ((Architecture.Network) setup.architecture()).build(setup.weights());
    Variant variant = variant(setup, network);
    Map<String, Tensor> own = setup.weights().trainable("");
    List<Learner.Objective> objectives = new ArrayList<>(variant.critics());
    objectives.forEach(critic -> own.keySet().removeAll(critic.weights().keySet()));
    Function<Batch, Loss> loss = batch -> loss(setup, network, variant, batch);
    objectives.add(
        0,
        new Learner.Objective(
            "autoencoder",
            own,
            Learner.Optimiser.plain(setup.each(CommonSettings.LEARNING_RATE)),
            loss));
    return new Learner(objectives, review(setup, loss), step -> {});
  }

  private Loss loss(Setup setup, Autoencoder network, Variant variant, Batch batch) {
    Settings settings = setup.at(batch.step());
    int[] partners = variant.partners(batch, settings);
    Tensor images =
        Augmentation.apply(
            partners.length == 0
                ? batch.images()
                : batch.images().followedBy(setup.images(partners)),
            batch,
            settings);
    Posterior posterior =
        variant.merged(network.posterior(images, batch.mode()), batch, partners, settings);
    Tensor codes = isVariational() ? posterior.sample(batch.random()) : posterior.mean();
    Pass pass =
        new Pass(settings, batch, images, posterior, codes, network.logits(codes, batch.mode()));
    Tensor reconstruction =
        variant.reconstruction(
            Reconstruction.loss(pass.logits(), network::pictures, images, settings), pass);
    Map<String, Tensor> terms = new TreeMap<>(variant.terms(pass));
    Tensor total = terms.values().stream().reduce(reconstruction, Tensor::plus);
    if (isVariational() || !terms.isEmpty()) {
      terms.put("reconstruction", reconstruction);
    }
    if (!isVariational()) {
      return new Loss(total, terms, null);
    }
    Tensor byDimension = posterior.klByDimension();
    Tensor kl = byDimension.sum();
    terms.put("kl", kl);
    return new Loss(total.plus(regulariser(kl, pass)), terms, byDimension);
  }

  boolean isVariational() {
    return false;
  }

  /** Returns what the KL divergence, in nats a picture, adds to a variational model's loss. */
  Tensor regulariser(Tensor kl, Pass pass) {
    return kl;
  }

  Variant variant(Setup setup, Autoencoder network) {
    return new Variant() {};
  }

  List<Setting<?>> variantSettings() {
    return List.of();
  }

  Map<String, String> variantPaperPreset() {
    return Map.of();
  }

  Optional<Review> review(Setup setup, Function<Batch, Loss> loss) {
    return Optional.empty();
  }

  static List<Setting<?>> joined(List<Setting<?>> first, List<Setting<?>> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
