package dev.latentlens.training.gan;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.Generator;
import dev.latentlens.model.InfoGanModel;
import dev.latentlens.model.InfoGanNetwork;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Augmentation;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What the generator and the discriminator of an InfoGAN each minimise. */
final class Game {
  final InfoGanModel model;
  private final Setup setup;

  Game(Setup setup) {
    this.setup = setup;
    model = ((InfoGanNetwork) setup.architecture()).build(setup.weights());
  }

  /** Returns the generator's objective, with whatever {@code contrast} adds, and the other's. */
  List<Learner.Objective> objectives(Function<Batch, Optional<Tensor>> contrast) {
    return List.of(
        objective(
                InfoGanNetwork.GENERATOR,
                CommonSettings.LEARNING_RATE,
                batch -> generatorLoss(batch, contrast.apply(batch)))
            .repeated(setup.settings().get(InfoGan.UPDATES)),
        objective(InfoGanNetwork.DISCRIMINATOR, InfoGan.RATE, this::discriminatorLoss));
  }

  Learner.Objective objective(String prefix, Setting<Double> rate, Function<Batch, Loss> loss) {
    return new Learner.Objective(
        prefix.replace(".", ""),
        setup.weights().trainable(prefix),
        new Learner.Optimiser(setup.each(rate), 0.5, step -> 0, step -> 0),
        loss);
  }

  private Matrix codes(Batch batch) {
    return Generator.draw(batch.random(), batch.items().length, model.latents());
  }

  private Tensor made(Matrix codes, Batch batch) {
    return model.images(
        codes, Generator.draw(batch.random(), codes.rows(), model.noise()), batch.mode());
  }

  /** Returns the negative log-likelihood of the codes, under unit normals about Q's guesses. */
  private Tensor information(Tensor features, Matrix codes) {
    return model
        .code(features)
        .minus(Tensor.of(codes))
        .square()
        .plus(Math.log(2 * Math.PI))
        .sum()
        .times(0.5 / codes.rows());
  }

  private Loss generatorLoss(Batch batch, Optional<Tensor> contrast) {
    Matrix codes = codes(batch);
    Tensor features = model.features(made(codes, batch));
    Tensor fooling = model.realness(features).times(-1).softplus().mean();
    Tensor information = information(features, codes);
    Tensor total = fooling.plus(information.times(setup.at(batch.step()).get(InfoGan.INFO)));
    return new Loss(
        contrast.map(total::plus).orElse(total),
        Map.of("fooling", fooling, "information", information),
        null);
  }

  private Loss discriminatorLoss(Batch batch) {
    Settings settings = setup.at(batch.step());
    Matrix codes = codes(batch);
    int count = codes.rows();
    Tensor features =
        model.features(
            Augmentation.apply(batch.images(), batch, settings)
                .followedBy(Scope.constant(() -> made(codes, batch))));
    Tensor logits = model.realness(features);
    return new Loss(
        logits
            .narrow(0, 0, count)
            .times(-1)
            .softplus()
            .plus(logits.narrow(0, count, count).softplus())
            .mean()
            .plus(
                information(features.narrow(0, count, count), codes)
                    .times(settings.get(InfoGan.INFO))));
  }
}
