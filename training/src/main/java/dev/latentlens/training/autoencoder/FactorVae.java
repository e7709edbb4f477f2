package dev.latentlens.training.autoencoder;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Autoencoder;
import dev.latentlens.nn.Layer;
import dev.latentlens.nn.Layers;
import dev.latentlens.nn.Mode;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Augmentation;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Kim and Mnih (2018): a critic that tells codes from shuffled ones measures their dependence. */
public final class FactorVae extends Vae {
  private static final String CRITIC = "critic";
  private static final Setting<Double> GAMMA =
      Setting.decimal(
          "gamma",
          "Gamma",
          10,
          0,
          1e6,
          "Higher makes the sliders more independent. 0 is a plain VAE.");
  private static final Setting<Integer> LAYERS =
      Setting.integer("critic_layers", "Critic's layers", 3, 1, 16, "Hidden ones.")
          .folded()
          .fixed();
  private static final Setting<Integer> UNITS =
      Setting.integer("critic_units", "Critic's units", 256, 1, 4096, "In each hidden layer.")
          .folded()
          .fixed();
  private static final Setting<Double> RATE =
      Setting.decimal(
              "critic_learning_rate",
              "Critic's learning rate",
              0.0005,
              1e-9,
              1e6,
              "It must keep up with the encoder.")
          .folded();

  public FactorVae() {
    super(
        new Identity(
            Family.UNSUPERVISED,
            "factor-vae",
            "FactorVAE",
            "Use it for independent sliders that keep detail, if you can train for longer."));
  }

  @Override
  List<Setting<?>> variantSettings() {
    return List.of(GAMMA, LAYERS, UNITS, RATE);
  }

  @Override
  Map<String, String> variantPaperPreset() {
    return Map.of("critic_layers", "6", "critic_units", "1000", "critic_learning_rate", "0.0001");
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    CommonSettings.requireSeveralInBatch(settings, "codes are shuffled across it");
    return super.advice(settings, dataset);
  }

  @Override
  Variant variant(Setup setup, Autoencoder network) {
    Layer critic = critic(setup);
    Function<Batch, Loss> telling =
        batch -> {
          Tensor codes =
              Scope.constant(
                  () ->
                      network
                          .posterior(
                              Augmentation.apply(batch.images(), batch, setup.at(batch.step())),
                              Mode.INFERENCE)
                          .sample(batch.random()));
          return new Loss(
              critic
                  .apply(codes)
                  .times(-1)
                  .softplus()
                  .plus(critic.apply(shuffled(codes, batch.random())).softplus())
                  .mean()
                  .times(0.5));
        };
    return new Variant() {
      @Override
      public Map<String, Tensor> terms(Pass pass) {
        return Map.of(
            "total_correlation",
            critic.apply(pass.codes()).mean().times(pass.settings().get(GAMMA)));
      }

      @Override
      public List<Learner.Objective> critics() {
        return List.of(
            new Learner.Objective(
                CRITIC,
                setup.weights().trainable(CRITIC + "."),
                new Learner.Optimiser(setup.each(RATE), 0.5, 0.9, step -> 0, step -> 0),
                telling));
      }
    };
  }

  /** Gives the logit that a code is not shuffled: the difference of the paper's two. */
  private static Layer critic(Setup setup) {
    Layer critic = Layer.IDENTITY;
    int width = setup.architecture().latents();
    for (int layer = 0; layer < setup.settings().get(LAYERS); layer++) {
      critic =
          critic
              .then(
                  Layer.dense(
                      setup.weights(),
                      CRITIC + ".hidden" + layer,
                      width,
                      setup.settings().get(UNITS)))
              .then(Layers.LEAKY_RELU);
      width = setup.settings().get(UNITS);
    }
    return critic.then(Layer.dense(setup.weights(), CRITIC + ".logit", width, 1));
  }

  /** Shuffles each dimension on its own across the batch. */
  static Tensor shuffled(Tensor codes, SplittableRandom random) {
    int count = codes.size(0);
    int latents = codes.size(1);
    int[] sources = new int[count * latents];
    for (int d = 0; d < latents; d++) {
      int[] order = Seeds.permutation(count, random);
      for (int row = 0; row < count; row++) {
        sources[row * latents + d] = order[row] * latents + d;
      }
    }
    return codes.reshape(-1).rows(sources).reshape(count, latents);
  }
}
