package dev.latentlens.training.flow;

import dev.latentlens.setting.Setting;
import java.util.List;

/** The settings of {@link LatentFlow}. */
final class FlowSettings {
  static final String AUTO = "auto";
  static final String FACTORS = "factors";
  static final String WEAK = "weak";
  static final String GUMBEL = "gumbel";

  static final Setting<String> SUPERVISION =
      Setting.choice(
          "supervision",
          "Supervision",
          List.of("full", WEAK),
          "Full is told each sequence's transformation. Weak has to work it out.");
  static final Setting<String> SEQUENCES =
      Setting.choice(
          "sequences",
          "Sequences",
          List.of(AUTO, "transformations", FACTORS),
          "Transform each picture, or walk along known factors. Auto walks if the data is a whole grid.");
  static final Setting<String> FLOWS =
      Setting.freeText(
          "flows",
          "Flows",
          "Some of scale, rotation and hue, or names of factors, with commas between. Empty takes all that fit.");
  static final Setting<Integer> LENGTH =
      Setting.integer(
              "sequence_steps",
              "Steps in a sequence",
              8,
              1,
              64,
              "The frames after the first. A factor with fewer values shortens them all.")
          .fixed();
  static final Setting<Integer> DECODED =
      Setting.integer(
              "decoded_steps",
              "Steps decoded",
              2,
              0,
              64,
              "How many of them, drawn anew for each batch, stand for all in training. 0 decodes all.")
          .folded()
          .fixed();
  static final Setting<String> NETWORK =
      Setting.choice(
              "network",
              "Network",
              List.of(AUTO, "convolutional", "fully-connected"),
              "Of the VAE. Auto is fully connected up to 32 pixels, which is several times as fast.")
          .folded();
  static final Setting<Integer> HIDDEN =
      Setting.integer(
              "hidden", "Hidden units", 512, 1, 8192, "Of each layer of the fully connected VAE.")
          .folded()
          .fixed();
  static final Setting<Integer> WIDTH =
      Setting.integer(
              "potential_width",
              "Potential's width",
              64,
              4,
              1024,
              "Its hidden units; an even number.")
          .folded()
          .fixed();
  static final Setting<String> ENDING =
      Setting.choice(
              "potential",
              "Potential",
              List.of("unbounded", "tanh"),
              "The paper's ends in a tanh, and its flow stops where that saturates.")
          .folded();
  static final Setting<String> SPREAD =
      Setting.choice(
              "log_det",
              "Log-determinant",
              List.of("exact", "row-sums"),
              "Row sums are the original's stand-in, and cheap enough for hundreds of dimensions.")
          .folded();
  static final Setting<String> INFERENCE =
      Setting.choice(
              "inference",
              "Inference",
              List.of("trial", GUMBEL),
              "For weak supervision: try every flow on each sequence, or let the classifier choose, as the paper does.")
          .folded();
  static final Setting<Integer> GROUP =
      Setting.integer(
              "group",
              "Group",
              4,
              1,
              4096,
              "So many sequences are known to share a transformation, and are tried together. In the paper a whole batch does.")
          .folded()
          .fixed();
  static final Setting<Double> KL_WEIGHT =
      Setting.decimal(
              "flow_kl_weight",
              "Step KL",
              0.1,
              0,
              1e6,
              "The weight of each step's divergence from the diffusing prior.")
          .folded();
  static final Setting<Double> TRANSPORT_WEIGHT =
      Setting.decimal(
              "transport_weight",
              "Hamilton-Jacobi",
              1,
              0,
              1e6,
              "The weight of the loss that makes each flow an optimal transport.")
          .folded();

  static final List<Setting<?>> ALL =
      List.of(
          SUPERVISION,
          SEQUENCES,
          FLOWS,
          LENGTH,
          DECODED,
          NETWORK,
          HIDDEN,
          WIDTH,
          ENDING,
          SPREAD,
          INFERENCE,
          GROUP,
          KL_WEIGHT,
          TRANSPORT_WEIGHT);

  private FlowSettings() {}
}
