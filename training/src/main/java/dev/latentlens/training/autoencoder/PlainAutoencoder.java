package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.model.ConvolutionalAutoencoder;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Review;
import dev.latentlens.training.method.Setup;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Minimises the reconstruction loss and nothing else. */
public class PlainAutoencoder implements Method {
  @Override
  public String name() {
    return "ae";
  }

  @Override
  public String title() {
    return "Auto-encoder";
  }

  @Override
  public String purpose() {
    return "Use it for the sharpest reconstructions, when it does not matter that each slider mixes several things.";
  }

  /** Returns the settings of the study by Locatello et al. (2019). */
  @Override
  public Map<String, String> paperPreset() {
    return Map.of(
        "steps", "300000", "size", "64", "latents", "10", "batch", "64", "learning_rate", "0.0001");
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    return ConvolutionalAutoencoder.forPictures(
        dataset.shape(), settings.get(CommonSettings.LATENTS), isVariational());
  }

  @Override
  public final Learner learner(Setup setup) {
    Function<Batch, Loss> loss =
        loss(
            (Autoencoder) ((Architecture.Network) setup.architecture()).build(setup.weights()),
            setup);
    return new Learner(
        new Learner.Objective(
            "autoencoder",
            setup.weights().trainable(""),
            Learner.Optimiser.plain(setup.settings().get(CommonSettings.LEARNING_RATE)),
            loss),
        review(setup, loss));
  }

  boolean isVariational() {
    return false;
  }

  Function<Batch, Loss> loss(Autoencoder network, Setup setup) {
    return batch ->
        new Loss(
            reconstruction(
                network.logits(network.code(batch.images(), batch.mode()), batch.mode()),
                batch.images()));
  }

  Optional<Review> review(Setup setup, Function<Batch, Loss> loss) {
    return Optional.empty();
  }

  /** Returns the negative Bernoulli log-likelihood of a picture, in nats. */
  static Tensor reconstruction(Tensor logits, Tensor images) {
    return Operators.bernoulliLoss(logits, images).times(1.0 / images.size(0));
  }
}
