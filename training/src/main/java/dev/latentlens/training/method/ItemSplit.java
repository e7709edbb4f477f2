package dev.latentlens.training.method;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.SplitNames;
import dev.latentlens.run.Manifest;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Which items are trained on and which are held out. A dataset's own test items are neither. */
public record ItemSplit(int[] training, int[] validation, int test) {
  private static final int MAX_HELD_OUT = 2000;

  /** Splits the items that have a value for every one of {@code labels}. */
  public static ItemSplit of(Dataset dataset, Settings settings, List<Classes> labels) {
    return of(
        dataset,
        settings,
        labels,
        Seeds.permutation(
            dataset.count(), Seeds.stream(settings.get(CommonSettings.SEED), "split", 0)));
  }

  /** Does the same with the items in a given order, of which the first are held out. */
  public static ItemSplit of(
      Dataset dataset, Settings settings, List<Classes> labels, int[] shuffled) {
    int[] order = shuffled;
    for (Classes label : labels) {
      order = Arrays.stream(order).filter(item -> label.of(item) != Classes.MISSING).toArray();
    }
    if (order.length == 0) {
      throw new BadInputException(
          "no item has a value for all of "
              + labels.stream().map(Classes::name).collect(Collectors.joining(", ")));
    }
    int[] validation =
        SplitNames.select(SplitNames.VALIDATION, dataset.columns(), order, item -> item);
    int[] training = SplitNames.select(SplitNames.TRAIN, dataset.columns(), order, item -> item);
    if (training.length == 0) {
      training = order;
      validation = new int[0];
    }
    if (validation.length == 0) {
      int held =
          (int) Math.min(MAX_HELD_OUT, training.length * settings.get(CommonSettings.VALIDATION));
      validation = Arrays.copyOf(training, held);
      training = Arrays.copyOfRange(training, held, training.length);
    }
    return new ItemSplit(
        training, validation, dataset.count() - training.length - validation.length);
  }

  public Manifest.Split sizes() {
    return new Manifest.Split(training.length, validation.length, test);
  }
}
