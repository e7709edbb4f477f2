package dev.latentlens.training.method;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.model.Architecture;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * What a method builds its learner from.
 *
 * @param weights where the model's weights go, and those of its critics
 * @param scratch where anything goes that only a resumed run needs; names must start with {@link
 *     Checkpoints.Checkpoint#OPTIMISER}
 */
public record Setup(
    Settings settings,
    Architecture architecture,
    Dataset dataset,
    ItemSplit split,
    Parameters weights,
    Parameters scratch) {

  public Batch batch(int[] items, SplittableRandom random, int step, Mode mode) {
    PictureShape shape = dataset.shape();
    return new Batch(
        Tensor.ofPixels(dataset.read(items), shape.height(), shape.width(), shape.channels()),
        items,
        random,
        step,
        mode);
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

  /** Returns the steps in a share of the run. */
  public int steps(Setting<Double> share) {
    return (int) Math.round(settings.get(share) * settings.get(CommonSettings.STEPS));
  }
}
