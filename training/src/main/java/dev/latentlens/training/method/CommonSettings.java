package dev.latentlens.training.method;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.schedule.Schedules;
import java.util.List;

/** The settings that every method has. */
public final class CommonSettings {
  public static final String PAPER = "paper";

  public static final Setting<String> PRESET =
      Setting.choice(
          "preset",
          "Preset",
          List.of("default", PAPER),
          "The default learns in minutes. The paper's settings take hours.");
  public static final Setting<Integer> STEPS =
      Setting.integer(
          "steps",
          "Steps",
          3000,
          1,
          100_000_000,
          "How many batches to learn from. You can train longer afterwards.");
  public static final Setting<Integer> SIZE =
      Setting.integer(
          "size",
          "Picture size",
          64,
          16,
          256,
          "The side of the square, in pixels. Smaller pictures keep their own size unless you set it.");
  public static final Setting<Integer> LATENTS =
      Setting.integer(
          "latents",
          "Latent dimensions",
          10,
          1,
          512,
          "How many numbers describe a picture. Each becomes a slider.");
  public static final Setting<Integer> BATCH =
      Setting.integer("batch", "Batch size", 64, 1, 4096, "Pictures in one step.").folded();
  public static final Setting<Integer> SEED =
      Setting.integer("seed", "Seed", 0, 0, Integer.MAX_VALUE, "The same seed gives the same run.")
          .folded();
  public static final Setting<Double> LEARNING_RATE =
      Setting.decimal(
              "learning_rate",
              "Learning rate",
              0.001,
              1e-9,
              1e6,
              "The size of Adam's steps. Lower it if the loss jumps or stops being a number.")
          .folded();
  public static final Setting<String> CHANNELS =
      Setting.choice(
              "channels",
              "Colour",
              List.of("auto", "grey", "colour"),
              "Auto trains in colour if any picture has it.")
          .folded();
  public static final Setting<String> FIT =
      Setting.choice(
              "fit",
              "Making pictures square",
              List.of("crop", "pad", "squash"),
              "Cut to the centre, add black bars, or stretch.")
          .folded();
  public static final Setting<Double> VALIDATION =
      Setting.decimal(
              "validation",
              "Validation share",
              0.05,
              0,
              0.5,
              "Held out of training, unless the data has a validation split.")
          .folded();

  public static final Setting<Integer> HISTORY =
      Setting.integer(
              "history",
              "History",
              100,
              0,
              1_000_000,
              "The most megabytes of earlier weights to keep, for going back through the training.")
          .folded();

  public static final Setting<String> SUBSET =
      Setting.freeText(
              "subset",
              "Subset",
              "Trains only on the items that meet conditions, such as \"shape=cube; scale=0.8..1\". Views and scores use them all.")
          .folded();
  public static final Setting<String> SELECTION =
      Setting.freeText(
              "selection",
              "Selection",
              "Trains only on the items of the saved selection of this name.")
          .folded();
  public static final Setting<String> SELECTION_RUN =
      Setting.path("selection_run", "Selection's run", "The run that it is saved in.").folded();
  public static final Setting<Integer> SCORE_EVERY =
      Setting.integer(
          "score_every",
          "Steps between scores",
          0,
          0,
          100_000_000,
          "Plots quick scores during training, if the data has known factors. Each takes a few seconds. 0 is never.");

  public static final List<Setting<?>> ALL =
      List.of(
          PRESET,
          STEPS,
          SIZE,
          LATENTS,
          BATCH,
          SEED,
          LEARNING_RATE,
          CHANNELS,
          FIT,
          VALIDATION,
          HISTORY,
          SCORE_EVERY,
          SUBSET,
          SELECTION,
          SELECTION_RUN,
          Schedules.SETTING);

  private CommonSettings() {}

  /** Returns the number of channels that was asked for, or else {@code own}. */
  public static int channels(Settings settings, int own) {
    return switch (settings.get(CHANNELS)) {
      case "grey" -> 1;
      case "colour" -> 3;
      default -> own;
    };
  }

  public static boolean isPaper(Settings settings) {
    return settings.get(PRESET).equals(PAPER);
  }

  /** Returns the steps in one pass over so many items. */
  public static int epoch(Settings settings, int items) {
    return (items - 1) / settings.get(BATCH) + 1;
  }

  /** Returns the steps in a share of the run. */
  public static int steps(Settings settings, Setting<Double> share) {
    return (int) Math.round(settings.get(share) * settings.get(STEPS));
  }

  /** Fails, with the reason, if a batch has only one picture. */
  public static void requireSeveralInBatch(Settings settings, String reason) {
    if (settings.get(BATCH) < 2) {
      throw new BadInputException("batch must be at least 2, as " + reason);
    }
  }
}
