package dev.latentlens.training.method;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Keeps the checkpoint with the lowest validation loss, and stops once that no longer falls. */
public final class EarlyStopping {
  public static final Setting<Integer> PATIENCE =
      Setting.integer(
              "patience",
              "Patience",
              10,
              0,
              1_000_000,
              "Stop after so many validations in a row with no lower loss. 0 never stops early.")
          .fixed();
  public static final Setting<Integer> EVERY =
      Setting.integer(
              "validate_every",
              "Steps between validations",
              200,
              0,
              100_000_000,
              "0 validates once an epoch, which is one pass over the training items.")
          .folded()
          .fixed();
  public static final Setting<Integer> EPOCHS =
      Setting.integer(
              "epochs",
              "Epochs",
              0,
              0,
              1_000_000,
              "Lowers the steps to so many passes over the training items. 0 sets no limit.")
          .folded()
          .fixed();
  public static final List<Setting<?>> SETTINGS = List.of(PATIENCE, EVERY, EPOCHS);

  /** The loss over every validation item, unlike the quick one that goes with each checkpoint. */
  public static final String WHOLE_LOSS = "whole_loss";

  private EarlyStopping() {}

  /** Applies the limit in epochs. */
  public static Settings limited(Settings settings, ItemSplit split) {
    long limit = (long) settings.get(EPOCHS) * epoch(settings, split);
    return limit > 0 && limit < settings.get(CommonSettings.STEPS)
        ? settings.with(CommonSettings.STEPS, (int) limit)
        : settings;
  }

  private static int epoch(Settings settings, ItemSplit split) {
    return CommonSettings.epoch(settings, split.training().length);
  }

  /** Returns the review of a loss and its terms, unless no item is held out to measure them on. */
  public static Optional<Review> review(Setup setup, Function<Batch, Loss> loss) {
    if (setup.split().validation().length == 0) {
      return Optional.empty();
    }
    Settings settings = setup.settings();
    return Optional.of(
        new Review(
            settings.get(EVERY) > 0 ? settings.get(EVERY) : epoch(settings, setup.split()),
            wholeLoss(setup, loss, Integer.MAX_VALUE),
            figures -> -figures.getOrDefault(WHOLE_LOSS, Double.NaN),
            0,
            0,
            settings.get(PATIENCE)));
  }

  /** Returns what measures {@link #WHOLE_LOSS} at a step, on up to so many held-out items. */
  public static IntFunction<Map<String, Double>> wholeLoss(
      Setup setup, Function<Batch, Loss> loss, int most) {
    return step -> {
      Tally tally = new Tally();
      setup.validate(
          most,
          step,
          batch -> tally.add(WHOLE_LOSS, loss.apply(batch).total().item(), batch.items().length));
      return tally.means();
    };
  }
}
