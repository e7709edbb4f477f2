package dev.latentlens.training.srl;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.StateModel;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.model.StatePart;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Setup;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** srl-zoo's supervised baseline: the same networks, taught the true state. */
public final class Supervised extends RobotMethod {
  static final String NAME = "supervised";

  @Override
  public Identity identity() {
    return new Identity(
        Family.ROBOT,
        NAME,
        "Supervised state",
        "A baseline that is told the true state: the best that a network could learn from these frames.");
  }

  @Override
  List<Setting<?>> lossSettings() {
    return List.of();
  }

  @Override
  public Map<String, String> paperPreset() {
    return published(Map.of("network", "resnet", "epochs", "50", "validation", "0.33"));
  }

  private static List<Column> truth(Dataset dataset) {
    return Recording.of(dataset.columns()).map(Recording::trueState).orElse(List.of());
  }

  @Override
  public Optional<String> objection(Dataset dataset) {
    return super.objection(dataset)
        .or(
            () ->
                Optional.of("it needs the true states, and this recording has none")
                    .filter(reason -> truth(dataset).isEmpty()));
  }

  @Override
  public ItemSplit split(Settings settings, Dataset dataset) {
    return Episodes.split(settings, dataset, false);
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    List<String> advice = super.advice(settings, dataset);
    if (settings.get(CommonSettings.LATENTS) != truth(dataset).size()) {
      advice.add("latents will be " + truth(dataset).size() + ", as the true state has");
    }
    return advice;
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    return super.settle(settings, dataset).with(CommonSettings.LATENTS, truth(dataset).size());
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    return new StateNetwork(
        dataset.shape(),
        body(settings),
        settings.get(SrlSettings.WIDTH),
        cameras(settings),
        /* variational= */ false,
        isPretrained(settings),
        0.5,
        List.of(new StatePart(NAME, 0, truth(dataset).size(), false, false)),
        List.of(),
        null);
  }

  @Override
  public Learner learner(Setup setup) {
    StateModel model = ((StateNetwork) setup.architecture()).build(setup.weights());
    Matrix truth =
        Recording.of(setup.dataset().columns()).orElseThrow().table(truth(setup.dataset()));
    return minimising(
        setup,
        batch ->
            new Loss(
                model
                    .states(model.standardised(batch.images()), batch.mode())
                    .values()
                    .minus(Tensor.of(truth.select(batch.items())))
                    .square()
                    .mean()));
  }
}
