package dev.latentlens.training.method;

import dev.latentlens.data.Dataset;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.schedule.Schedules;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * What a method builds its learner from.
 *
 * @param weights where the model's weights go, and those of its critics
 * @param scratch where anything goes that only a resumed run needs; names must start with {@link
 *     Checkpoints.Checkpoint#OPTIMISER}
 * @param frozen the weights that the method brought along, and never changes
 */
public record Setup(
    Settings settings,
    Schedules schedules,
    Architecture architecture,
    Dataset dataset,
    ItemSplit split,
    Parameters weights,
    Parameters scratch,
    Parameters frozen) {
  /** Starts the names of the starting weights that stay as they are, and out of the checkpoints. */
  public static final String FROZEN = "frozen.";

  /** Makes the set-up of a run that has no weights yet. */
  public static Setup of(
      Method method,
      Settings settings,
      Architecture architecture,
      Dataset dataset,
      Map<String, Weights> starting) {
    long seed = settings.get(CommonSettings.SEED);
    Setup setup =
        new Setup(
            settings,
            method.schedules(settings),
            architecture,
            dataset,
            method.split(settings, dataset),
            new Parameters(seed),
            new Parameters(seed),
            new Parameters(seed));
    starting.forEach(
        (name, values) -> {
          if (name.startsWith(FROZEN)) {
            setup.frozen.given(name, values);
          }
        });
    return setup;
  }

  /** Returns the settings as the schedules have them at a step. */
  public Settings at(int step) {
    return schedules.at(step);
  }

  /** Returns one of them for each step. */
  public IntToDoubleFunction each(Setting<Double> setting) {
    return step -> at(step).get(setting);
  }

  public Tensor images(int[] items) {
    return images(dataset, items);
  }

  /** Returns the other view of some items, for a method that has checked that there is one. */
  public Tensor secondImages(int[] items) {
    return images(dataset.secondView().orElseThrow(), items);
  }

  private static Tensor images(Dataset view, int[] items) {
    if (view.cube().isPresent()) {
      return Tensor.of(view.cube().get().spectra(items));
    }
    return Tensor.ofPixels(view.read(items), view.shape());
  }

  public Batch batch(int[] items, SplittableRandom random, int step, Mode mode) {
    return new Batch(images(items), items, random, step, mode);
  }

  /** Takes the network under a prefix back to its start, and its objective's optimiser too. */
  public void restart(Learner.Objective objective, String prefix) {
    weights.restart(prefix);
    scratch.restart(Checkpoints.Checkpoint.OPTIMISER + objective.name() + ".");
  }

  /**
   * Passes up to {@code most} held-out items to {@code measure}, in batches with no gradients:
   * always the same ones with the same noise. If nothing is held out, training items stand in.
   */
  public void validate(int most, int step, Consumer<Batch> measure) {
    int[] items = split.validation().length > 0 ? split.validation() : split.training();
    int count = Math.min(most, items.length);
    int size = settings.get(CommonSettings.BATCH);
    SplittableRandom random = Seeds.stream(settings.get(CommonSettings.SEED), "validation", 0);
    for (int first = 0; first < count; first += size) {
      int[] part = Arrays.copyOfRange(items, first, Math.min(count, first + size));
      Scope.evaluate(
          () -> {
            measure.accept(batch(part, random, step, Mode.INFERENCE));
            return true;
          });
    }
  }

  /** Frees every tensor. */
  public void free() {
    List.of(weights, scratch, frozen).forEach(Parameters::close);
  }

  /** Returns the steps in a share of the run. */
  public int steps(Setting<Double> share) {
    return CommonSettings.steps(settings, share);
  }
}
