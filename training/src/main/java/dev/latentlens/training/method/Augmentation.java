package dev.latentlens.training.method;

import dev.latentlens.nn.Mode;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.SplittableRandom;

/** Random flips and crops of the pictures that are trained on. */
public final class Augmentation {
  public static final Setting<String> FLIPS =
      Setting.choice(
              "flips",
              "Flips",
              List.of("none", "horizontal", "vertical", "both"),
              "Mirrors half of the pictures. Leave it off if a factor has a direction.")
          .folded();
  public static final Setting<Double> CROP =
      Setting.decimal(
              "crop",
              "Smallest crop",
              1,
              0.1,
              1,
              "Trains on random parts of the pictures, with at least this share of the side. 1 takes them whole.")
          .folded();
  public static final List<Setting<?>> SETTINGS = List.of(FLIPS, CROP);

  private Augmentation() {}

  /**
   * Changes the images of a batch. Its partners, which follow it in the same order, change alike.
   */
  public static Tensor apply(Tensor images, Batch batch, Settings settings) {
    String flips = settings.get(FLIPS);
    double least = settings.get(CROP);
    if (!(batch.mode() instanceof Mode.Training) || (flips.equals("none") && least == 1)) {
      return images;
    }
    SplittableRandom random = batch.random();
    float[] maps = new float[6 * images.size(0)];
    int own = 6 * batch.items().length;
    for (int at = 0; at < own; at += 6) {
      double side = least + (1 - least) * random.nextDouble();
      maps[at] = (float) (flips.matches("horizontal|both") && random.nextBoolean() ? -side : side);
      maps[at + 2] = (float) ((1 - side) * random.nextDouble(-1, 1));
      maps[at + 4] =
          (float) (flips.matches("vertical|both") && random.nextBoolean() ? -side : side);
      maps[at + 5] = (float) ((1 - side) * random.nextDouble(-1, 1));
    }
    for (int at = own; at < maps.length; at += own) {
      System.arraycopy(maps, 0, maps, at, own);
    }
    return Operators.warp(images, Tensor.of(maps, images.size(0), 2, 3));
  }
}
