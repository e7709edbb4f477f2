package dev.latentlens.training.autoencoder;

import dev.latentlens.data.PictureShape;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.model.ConvolutionalAutoencoder;
import dev.latentlens.nn.Parameters;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import java.util.List;
import java.util.Map;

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
  public Architecture architecture(Settings settings, PictureShape shape) {
    return ConvolutionalAutoencoder.forPictures(
        shape, settings.get(CommonSettings.LATENTS), isVariational());
  }

  @Override
  public final Learner learner(
      Settings settings, Architecture architecture, Parameters parameters) {
    Autoencoder network = ((ConvolutionalAutoencoder) architecture).build(parameters);
    return new Learner(
        List.of(
            new Learner.Objective(
                "autoencoder",
                parameters.byName(),
                settings.get(CommonSettings.LEARNING_RATE),
                batch -> loss(network, batch, settings))));
  }

  boolean isVariational() {
    return false;
  }

  Loss loss(Autoencoder network, Batch batch, Settings settings) {
    Tensor reconstruction =
        reconstruction(network.logits(network.code(batch.images())), batch.images());
    return new Loss(reconstruction, Map.of(), null);
  }

  /** Returns the negative Bernoulli log-likelihood of a picture, in nats. */
  static Tensor reconstruction(Tensor logits, Tensor images) {
    return Operators.bernoulliLoss(logits, images).times(1.0 / images.size(0));
  }
}
