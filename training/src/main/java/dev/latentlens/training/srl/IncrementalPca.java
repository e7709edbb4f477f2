package dev.latentlens.training.srl;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Recording;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.StateModel;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.model.StatePart;
import dev.latentlens.nn.Mode;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Identity;
import dev.latentlens.training.method.ItemSplit;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The principal components of the pixels, updated batch by batch as by Ross et al. (2008). It takes
 * no gradients.
 */
public final class IncrementalPca implements Method {
  static final String NAME = "pca";

  /** Components beyond those asked for, which keep what may yet turn out to matter. */
  private static final int SPARE = 16;

  @Override
  public Identity identity() {
    return new Identity(
        Family.ROBOT,
        NAME,
        "PCA of the pixels",
        "A linear baseline for any pictures, which takes one pass over them.");
  }

  @Override
  public String lossUnit() {
    return "squared error a value";
  }

  @Override
  public List<Setting<?>> ownSettings() {
    return List.of(
        SrlSettings.FRAMES,
        SrlSettings.KNN_SAMPLES,
        SrlSettings.KNN_NEIGHBOURS,
        SrlSettings.KNN_SEED);
  }

  @Override
  public List<Setting<?>> changeable() {
    return List.of();
  }

  @Override
  public Map<String, String> defaultPreset() {
    return Map.of("latents", "3", "fit", "squash");
  }

  @Override
  public Map<String, String> paperPreset() {
    return Map.of(
        "steps",
        "100000000",
        "size",
        "224",
        "channels",
        "colour",
        "batch",
        "16",
        "validation",
        "0");
  }

  @Override
  public ItemSplit split(Settings settings, Dataset dataset) {
    if (Recording.isIn(dataset.columns())) {
      return Episodes.split(settings, dataset, false);
    } else if (settings.get(SrlSettings.FRAMES) > 0) {
      throw new BadInputException(
          "frames is for a robot's recording; choose other items with subset");
    }
    return Method.super.split(settings, dataset);
  }

  @Override
  public List<String> advice(Settings settings, Dataset dataset) {
    int items = split(settings, dataset).training().length;
    return settings.get(CommonSettings.LATENTS) < items
        ? List.of()
        : List.of(
            items
                + " pictures have at most "
                + (items - 1)
                + " components, so the other dimensions will be zero");
  }

  @Override
  public Settings settle(Settings settings, Dataset dataset) {
    int pass = CommonSettings.epoch(settings, split(settings, dataset).training().length);
    return settings.with(CommonSettings.STEPS, Math.min(pass, settings.get(CommonSettings.STEPS)));
  }

  @Override
  public Architecture architecture(Settings settings, Dataset dataset) {
    return new StateNetwork(
        dataset.shape(),
        StateNetwork.Body.LINEAR,
        1,
        1,
        /* variational= */ false,
        /* pretrained= */ false,
        0,
        List.of(new StatePart(NAME, 0, settings.get(CommonSettings.LATENTS), true, false)),
        List.of(),
        null);
  }

  @Override
  public Learner learner(Setup setup) {
    StateModel model = ((StateNetwork) setup.architecture()).build(setup.weights());
    Tensor scaled =
        setup
            .scratch()
            .zeros(
                Checkpoints.Checkpoint.OPTIMISER + "components",
                model.latents() + SPARE,
                model.shape().length());
    Function<Batch, Loss> loss =
        batch -> {
          if (batch.mode() instanceof Mode.Training) {
            update(setup, scaled, batch);
          }
          Tensor pictures = model.standardised(batch.images());
          return new Loss(
              model
                  .drawn(model.states(pictures, Mode.INFERENCE).values(), Mode.INFERENCE)
                  .minus(pictures)
                  .square()
                  .mean());
        };
    return Learner.measuring(NAME, loss);
  }

  /**
   * Takes a batch into the mean and into {@code scaled}, the components times their singular
   * values.
   */
  private static void update(Setup setup, Tensor scaled, Batch batch) {
    Function<String, Tensor> weight =
        name -> Objects.requireNonNull(setup.weights().byName().get(name));
    int pass = setup.split().training().length;
    long seen = (long) batch.step() * batch.items().length;
    // The batch that ends the first pass is filled up from the second, which would count those
    // twice.
    int count =
        seen < pass ? (int) Math.min(batch.items().length, pass - seen) : batch.items().length;
    Tensor rows = batch.images().narrow(0, 0, count).reshape(count, -1);
    Tensor mean = weight.apply(StateModel.MEAN).reshape(1, -1);
    Tensor shift = rows.mean(0).minus(mean);
    Tensor next =
        Operators.principalRows(
            scaled
                .followedBy(rows.minus(rows.mean(0)))
                .followedBy(shift.times(Math.sqrt((double) seen * count / (seen + count)))),
            scaled.size(0));
    Tensor kept = next.narrow(0, 0, setup.architecture().latents());
    // What is left of a component that the data does not have is rounding, and must not be scaled
    // up.
    Tensor components =
        kept.over(Operators.rowNorms(kept, 2).clamp(0.01, Double.POSITIVE_INFINITY).reshape(-1, 1));
    scaled.assign(next.toArray());
    weight
        .apply(StateModel.MEAN)
        .assign(mean.plus(shift.times((double) count / (seen + count))).toArray());
    weight.apply("encoder.state.weight").assign(components.toArray());
    weight.apply("decoder.pixels.weight").assign(components.transposed().toArray());
    weight.apply("encoder.state.bias").assign(new float[components.size(0)]);
    weight.apply("decoder.pixels.bias").assign(new float[components.size(1)]);
  }

  @Override
  public void finish(RunFolder run, Dataset dataset, Progress progress) throws IOException {
    if (Recording.isIn(dataset.columns())) {
      ZooFiles.writeInto(run, dataset, progress);
    }
  }
}
