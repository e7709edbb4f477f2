package dev.latentlens.training.loop;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.SplitNames;
import dev.latentlens.run.Manifest;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import dev.latentlens.training.method.CommonSettings;
import java.util.Arrays;

/** Which items are trained on and which are held out. A dataset's own test items are neither. */
public record ItemSplit(int[] training, int[] validation, int test) {
  private static final int MAX_HELD_OUT = 2000;

  public static ItemSplit of(Dataset dataset, Settings settings) {
    int[] order =
        Seeds.permutation(
            dataset.count(), Seeds.stream(settings.get(CommonSettings.SEED), "split", 0));
    int[] validation = itemsIn(SplitNames.VALIDATION, dataset, order);
    int[] training = itemsIn(SplitNames.TRAIN, dataset, order);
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

  private static int[] itemsIn(String part, Dataset dataset, int[] order) {
    return dataset
        .column(Column.SPLIT)
        .map(
            split ->
                Arrays.stream(order)
                    .filter(item -> SplitNames.standard(split.text(item)).equals(part))
                    .toArray())
        .orElse(new int[0]);
  }

  public Manifest.Split sizes() {
    return new Manifest.Split(training.length, validation.length, test);
  }
}
