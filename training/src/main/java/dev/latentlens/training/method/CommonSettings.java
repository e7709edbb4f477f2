package dev.latentlens.training.method;

import dev.latentlens.setting.Setting;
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
          HISTORY);

  private CommonSettings() {}
}
