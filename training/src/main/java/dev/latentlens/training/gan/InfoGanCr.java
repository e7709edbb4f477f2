package dev.latentlens.training.gan;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.InfoGanNetwork;
import dev.latentlens.nn.GanLayers;
import dev.latentlens.nn.Layer;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lin et al. (2020): a second critic must be able to name the one code that two pictures share. */
public final class InfoGanCr extends InfoGan {
  private static final Setting<Double> WEIGHT =
      Setting.decimal(
          "contrast_weight",
          "Contrast weight",
          1,
          0,
          1e6,
          "How much it counts that each code makes a change of its own.");
  private static final Setting<Double> START =
      Setting.decimal(
          "contrast_start",
          "Contrast starts",
          0.5,
          0,
          1,
          "The share of the run that is a plain InfoGAN's.");
  private static final Setting<Double> GAP =
      Setting.decimal(
              "gap",
              "Gap",
              1.9,
              0,
              2,
              "The least difference of the codes that a pair does not share. A wide one makes the task easier.")
          .folded();
  private static final Setting<Double> GAP_END =
      Setting.decimal(
              "gap_end", "Gap ends", 0.8, 0, 1, "The share of the run after which the gap is 0.")
          .folded();
  private static final Setting<String> NORM =
      Setting.choice(
              "contrast_norm",
              "Second critic's norm",
              List.of("batch", "spectral"),
              "The paper uses spectral norm for dSprites, which learns too slowly for a short run.")
          .folded();

  @Override
  public Identity identity() {
    return new Identity(
        Family.ADVERSARIAL,
        "infogan-cr",
        "InfoGAN-CR",
        "Use it as InfoGAN, when each slider should make a change that no other makes.");
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return Stream.concat(super.ownSettings().stream(), Stream.of(WEIGHT, START, GAP, GAP_END, NORM))
        .toList();
  }

  /** The contrast starts at step 288,000. */
  @Override
  public Map<String, String> paperPreset() {
    Map<String, String> preset = new HashMap<>(super.paperPreset());
    preset.putAll(
        Map.of(
            "contrast_weight",
            "2",
            "contrast_start",
            "0.892857",
            "gap",
            "0",
            "contrast_norm",
            "spectral"));
    return preset;
  }

  @Override
  public List<Setting<Double>> sharesOfRun() {
    return List.of(START, GAP_END);
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    if (settings.get(CommonSettings.LATENTS) < 2) {
      throw new BadInputException("latents must be at least 2, as the critic chooses between them");
    }
    return super.advice(settings, dataset);
  }

  @Override
  public Learner learner(Setup setup) {
    Game game = new Game(setup);
    GanLayers layers = new GanLayers(setup.weights());
    Layer critic =
        ((InfoGanNetwork) setup.architecture())
            .pairCritic(layers, setup.settings().get(NORM).equals("spectral"));
    int start = setup.steps(START);
    int gapEnd = setup.steps(GAP_END);
    BiFunction<Batch, Function<Supplier<Tensor>, Tensor>, Tensor> contrast =
        (batch, recording) -> {
          ContrastivePairs pairs =
              ContrastivePairs.draw(
                  batch.items().length,
                  game.model.latents(),
                  game.model.noise(),
                  batch.step() < gapEnd ? setup.at(batch.step()).get(GAP) : 0,
                  batch.random());
          return pairs.loss(
              critic,
              recording.apply(() -> game.model.images(pairs.codes(), pairs.noise(), batch.mode())),
              batch.mode());
        };
    List<Learner.Objective> objectives =
        new ArrayList<>(
            game.objectives(
                batch ->
                    batch.step() < start
                        ? Optional.empty()
                        : Optional.of(
                            contrast
                                .apply(batch, Supplier::get)
                                .times(setup.at(batch.step()).get(WEIGHT)))));
    // The original trains this critic from step 0, but throws that away when the contrast starts.
    Learner.Objective naming =
        game.objective(
                InfoGanNetwork.PAIR_CRITIC,
                RATE,
                batch -> new Loss(contrast.apply(batch, Scope::constant)))
            .from(start);
    objectives.add(naming);
    return new Learner(
        objectives,
        Optional.empty(),
        step -> {
          game.model.layers().advance();
          layers.advance();
          if (step == gapEnd && setup.settings().get(GAP) > 0) {
            setup.restart(naming, InfoGanNetwork.PAIR_CRITIC);
          }
        });
  }
}
