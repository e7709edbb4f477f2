package dev.latentlens.training.srl;

import dev.latentlens.analysis.metric.KnnMse;
import dev.latentlens.model.StateNetwork;
import dev.latentlens.setting.Setting;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The settings of the methods for robots. */
public final class SrlSettings {
  public static final Setting<String> LOSSES =
      Setting.freeText(
              "losses",
              "Losses",
              "Each is name, name:weight or name:weight:dimensions. -1 dimensions shares those of the loss before.")
          .withDefault(Term.PRIORS.word());

  static final String BOTH = "both";
  static final String IMAGENET = "imagenet";

  static final Setting<String> NETWORK =
      Setting.choice(
          "network",
          "Network",
          Stream.of(StateNetwork.Body.values()).map(StateNetwork.Body::word).toList(),
          "Soft-argmax finds where things are, and learns that fastest. The others are srl-zoo's.");
  static final Setting<Integer> WIDTH =
      Setting.integer(
              "width",
              "Channels",
              32,
              2,
              512,
              "Of the cnn, the soft-argmax network and their decoder.")
          .folded()
          .fixed();
  static final Setting<String> INPUT =
      Setting.choice(
              "input",
              "Input",
              List.of("centred", IMAGENET),
              "Take the mean frame away, which leaves what moves, or ImageNet's mean colour.")
          .folded();
  static final Setting<String> CAMERAS =
      Setting.choice(
              "cameras",
              "Cameras",
              List.of("first", BOTH),
              "What the encoder sees of a recording with two.")
          .folded();
  static final Setting<String> WEIGHTS =
      Setting.path(
              "weights",
              "ImageNet weights",
              "A safetensors file of a ResNet-18, or a name such as timm/resnet18.a1_in1k. That network then stays as it is, under a small head.")
          .folded();
  static final Setting<Integer> FRAMES =
      Setting.integer(
              "frames",
              "Frames",
              0,
              0,
              Integer.MAX_VALUE,
              "Uses only the first so many. 0 uses all.")
          .folded()
          .fixed();

  static final Setting<Double> BETA =
      weight("beta", "β", 1, "The weight of vae's KL divergence beside its summed error.");
  static final Setting<Double> OCCLUSION =
      Setting.decimal(
              "occlusion",
              "Occlusion",
              0.5,
              0,
              1,
              "The most of each side that dae's rectangle covers.")
          .folded();
  static final Setting<String> DAE =
      Setting.path(
              "dae", "Denoising run", "A run with the dae loss, for perceptual to look through.")
          .folded();
  static final Setting<String> INVERSE_MODEL =
      Setting.choice(
              "inverse_model",
              "Inverse model",
              List.of("linear", "mlp"),
              "What tells the action from two states.")
          .folded();
  static final Setting<String> EPISODE_PAIRS =
      Setting.choice(
              "episode_pairs",
              "Episode pairs",
              List.of("uniform", "balanced"),
              "Balanced shows episode-prior's critic as many pairs of one episode as of two.")
          .folded();
  static final Setting<Double> L1 =
      weight("l1", "L1", 0, "The weight of the sum of all absolute weights.");
  static final Setting<Double> L2 =
      weight("l2", "L2", 0, "The weight of the mean length of the layers' weights.");

  /** The robotic priors, each with the name that srl-zoo logs it under. */
  enum Prior {
    COHERENCE("temp_coherence_loss"),
    CAUSALITY("causality_loss"),
    PROPORTIONALITY("proportionality_loss"),
    REPEATABILITY("repeatability_loss");

    final String logged;

    Prior(String logged) {
      this.logged = logged;
    }

    Setting<Double> weight() {
      String word = name().toLowerCase(Locale.ROOT);
      return SrlSettings.weight(
          word + "_weight",
          name().charAt(0) + word.substring(1),
          1,
          "The weight of " + word + " among the priors.");
    }
  }

  static final Setting<Integer> KNN_SAMPLES =
      Setting.integer(
              "knn_samples",
              "KNN samples",
              KnnMse.Plan.USUAL.samples(),
              1,
              1_000_000,
              "The frames that knn_mse.json is worked out from.")
          .folded()
          .fixed();
  static final Setting<Integer> KNN_NEIGHBOURS =
      Setting.integer(
              "knn_neighbours",
              "KNN neighbours",
              KnnMse.Plan.USUAL.neighbours(),
              1,
              1000,
              "For each of those.")
          .folded()
          .fixed();
  static final Setting<Integer> KNN_SEED =
      Setting.integer(
              "knn_seed",
              "KNN seed",
              KnnMse.Plan.USUAL.seed(),
              0,
              Integer.MAX_VALUE,
              "Decides which frames they are.")
          .folded()
          .fixed();

  private SrlSettings() {}

  private static Setting<Double> weight(String name, String label, double fallback, String help) {
    return Setting.decimal(name, label, fallback, 0, 1e9, help).folded();
  }
}
