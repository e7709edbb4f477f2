package dev.latentlens.training.fader;

import dev.latentlens.setting.Setting;
import java.util.List;
import java.util.Map;

/** The settings of a Fader Network. */
final class FaderSettings {
  static final Setting<String> ATTRIBUTES =
      Setting.columns(
          "attributes",
          "Attributes",
          "The columns to fade, with commas between them. Empty takes the label.");
  static final Setting<Double> LATENT_WEIGHT =
      Setting.decimal(
          "latent_weight",
          "Critic weight",
          0.1,
          0,
          1e6,
          "How hard the attributes are pushed out of the code. Raise it if the faders do too little.");
  static final Setting<Double> RAMP =
      share(
          "ramp", "Ramp", 0.3, "The share of the run over which the critics' weights rise from 0.");
  static final Setting<Double> COOLING =
      share(
          "cooling",
          "Cooling",
          1,
          "The share of the run in whose second half the learning rate falls to a twentieth. 0 keeps it constant.");
  static final Setting<Integer> LATENT_STEPS = updates("latent", "Latent critic", 1);
  static final String DENSE = "dense";
  static final Setting<String> LATENT_CRITIC =
      Setting.choice(
              "latent_critic",
              "Latent critic",
              List.of(DENSE, "convolutional"),
              "Dense layers on the whole code, or the paper's convolutions before them.")
          .folded();
  static final Setting<Double> CODE_NOISE =
      Setting.decimal(
              "code_noise",
              "Noise on the code",
              0.3,
              0,
              10,
              "The code is standardised and gets this much noise in training, so that it cannot hide an attribute. 0 does neither.")
          .folded();
  static final Setting<String> PATTERN =
      Setting.choice(
              "pattern",
              "Attribute's pattern",
              List.of("learned", "none"),
              "A map for each value, which tells the decoder where in the picture the attribute shows.")
          .folded();
  static final Setting<String> BATCHES =
      Setting.choice(
              "batches",
              "Batches",
              List.of("balanced", "plain"),
              "Balanced ones show rare values as often as common ones.")
          .folded();

  static final Setting<Double> EMPHASIS =
      Setting.decimal(
              "emphasis",
              "Emphasis",
              0.35,
              0,
              10,
              "The most by which a decoding overstates a value. That is five times the judge's error rate, so a plain attribute gets none.")
          .folded();

  /** The paper's network, which is also that of any run that does not name these settings. */
  static final Map<String, String> AS_PUBLISHED =
      Map.of(
          LATENT_CRITIC.name(),
          "convolutional",
          CODE_NOISE.name(),
          "0",
          PATTERN.name(),
          "none",
          BATCHES.name(),
          "plain",
          EMPHASIS.name(),
          "0");

  static final Setting<Integer> LATENT_LAYERS =
      whole("latent_layers", "Latent critic layers", 1, 1, 8, "Its dense layers before the last.");
  static final Setting<Double> LATENT_DROPOUT =
      chance(
          "latent_dropout",
          "Latent critic dropout",
          0.2,
          "On the code for a dense critic, and otherwise after each convolution.");
  static final Setting<Double> PATCH_WEIGHT =
      weight("patch_weight", "Patch critic weight", "How much faded pictures must look real.");
  static final Setting<Integer> PATCH_STEPS = updates("patch", "Patch critic", 1);
  static final Setting<Double> SMOOTHING =
      Setting.decimal(
              "smoothing",
              "Label smoothing",
              0.2,
              0,
              0.5,
              "The patch critic aims at this for faded pictures, and at 1 minus this for real ones.")
          .folded();
  static final Setting<Double> CLASSIFIER_WEIGHT =
      weight(
          "classifier_weight",
          "Classifier critic weight",
          "How much faded pictures must show their new attributes.");
  static final Setting<Integer> CLASSIFIER_STEPS = updates("classifier", "Classifier critic", 1);
  static final Setting<Double> JUDGE =
      share(
          "judge",
          "Judge's training",
          0.25,
          "The share of the run, from its start, in which the judge learns from real pictures.");
  static final Setting<Integer> CODE_SIZE =
      whole(
          "code_size",
          "Side of the code",
          4,
          1,
          128,
          "The picture is halved until its side is at most this. Each pixel of that map has the latent dimensions.");
  static final Setting<Integer> WIDTH =
      whole(
          "width",
          "First width",
          16,
          1,
          512,
          "The channels of the first layer. Each further layer doubles them.");
  static final Setting<Integer> MAX_WIDTH =
      whole("max_width", "Greatest width", 64, 1, 2048, "Where the doubling stops.");
  static final Setting<Integer> HIDDEN =
      whole(
          "hidden",
          "Dense width",
          128,
          1,
          4096,
          "Of the dense layers in the critics and the judge.");
  static final Setting<Integer> SKIPS =
      whole(
          "skips",
          "Skip connections",
          0,
          0,
          7,
          "Earlier maps of the encoder that the decoder gets too. They add detail, and make the code larger.");
  static final Setting<String> UPSAMPLING =
      Setting.choice(
              "upsampling",
              "Upsampling",
              List.of("transposed", "nearest", "shuffle"),
              "A transposed convolution, repeated pixels and a convolution, or a pixel shuffle.")
          .folded();
  static final Setting<String> NORMALISATION =
      Setting.choice(
              "normalisation",
              "Normalisation",
              List.of("none", "batch", "instance"),
              "In the encoder and the decoder.")
          .folded();
  static final Setting<Double> DROPOUT =
      chance("decoder_dropout", "Decoder dropout", 0, "In the decoder's first three layers.");
  static final Setting<String> FLIPS =
      Setting.choice(
              "flips",
              "Flips",
              List.of("none", "horizontal", "vertical", "both"),
              "Mirrors half of the batches. Leave it off if an attribute has a direction.")
          .folded();
  static final Setting<Double> CLIP =
      Setting.decimal(
              "clip",
              "Gradient limit",
              5,
              0,
              1e6,
              "The most that a gradient's norm may be. 0 sets no limit.")
          .folded();
  static final Setting<Integer> EVERY =
      whole(
          "validate_every",
          "Steps between validations",
          500,
          1,
          100_000_000,
          "How often swap accuracy is measured.");
  static final Setting<Integer> ITEMS =
      whole(
          "validate_items",
          "Items to validate",
          600,
          1,
          100_000_000,
          "The most held-out items that it is measured on.");

  static final List<Setting<?>> ALL =
      List.of(
          ATTRIBUTES,
          LATENT_WEIGHT,
          RAMP,
          COOLING,
          CODE_NOISE,
          PATTERN,
          BATCHES,
          EMPHASIS,
          LATENT_CRITIC,
          LATENT_STEPS,
          LATENT_LAYERS,
          LATENT_DROPOUT,
          PATCH_WEIGHT,
          PATCH_STEPS,
          SMOOTHING,
          CLASSIFIER_WEIGHT,
          CLASSIFIER_STEPS,
          JUDGE,
          CODE_SIZE,
          WIDTH,
          MAX_WIDTH,
          HIDDEN,
          SKIPS,
          UPSAMPLING,
          NORMALISATION,
          DROPOUT,
          FLIPS,
          CLIP,
          EVERY,
          ITEMS);

  private FaderSettings() {}

  private static Setting<Integer> whole(
      String name, String label, int fallback, int least, int most, String help) {
    return Setting.integer(name, label, fallback, least, most, help).folded();
  }

  private static Setting<Integer> updates(String critic, String label, int fallback) {
    return whole(
        critic + "_steps",
        label + " steps",
        fallback,
        0,
        100,
        critic.equals("latent")
            ? "Its updates for each one of the auto-encoder."
            : "Its updates for each one of the auto-encoder, if it has a weight.");
  }

  private static Setting<Double> weight(String name, String label, String help) {
    return Setting.decimal(name, label, 0, 0, 1e6, help + " 0 leaves this critic out.").folded();
  }

  private static Setting<Double> chance(String name, String label, double fallback, String help) {
    return Setting.decimal(name, label, fallback, 0, 0.95, help).folded();
  }

  private static Setting<Double> share(String name, String label, double fallback, String help) {
    return Setting.decimal(name, label, fallback, 0, 1e8, help).folded();
  }
}
