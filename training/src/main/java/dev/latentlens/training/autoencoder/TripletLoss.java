package dev.latentlens.training.autoencoder;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.List;

/** Asks that an anchor's code lie nearer to one partner's than to the other's. */
final class TripletLoss {
  static final Setting<Double> WEIGHT =
      Setting.decimal(
          "triplet_weight",
          "Triplet weight",
          300,
          0,
          1e9,
          "How much the order of distances counts against the reconstruction.");
  private static final Setting<String> MODE =
      Setting.choice(
              "triplet_loss",
              "Triplet loss",
              List.of("hinge", "soft", "sigmoid", "min-clamped", "split-clamped"),
              "What a triplet in the wrong order costs.")
          .folded();
  private static final Setting<Double> MARGIN =
      Setting.decimal(
              "margin",
              "Margin",
              1,
              1e-6,
              1e6,
              "By how much the farther partner should be farther.")
          .folded();
  private static final Setting<Double> NEAR =
      Setting.decimal(
              "near_margin",
              "Near margin",
              0.001,
              0,
              1e6,
              "The clamped losses pull the nearer partner no closer than this.")
          .folded();
  private static final Setting<Double> NORM =
      Setting.decimal(
              "norm",
              "Norm",
              1,
              1,
              16,
              "Of distances between codes. 1 favours the axes; 2 is Euclidean.")
          .folded();
  static final List<Setting<?>> SETTINGS = List.of(WEIGHT, MODE, MARGIN, NEAR, NORM);

  private TripletLoss() {}

  static double margin(Settings settings) {
    return settings.get(MARGIN);
  }

  /** Returns the weighted mean loss, from each anchor's differences with its two partners. */
  static Tensor of(Tensor toNear, Tensor toFar, Settings settings) {
    Tensor near = Operators.rowNorms(toNear, settings.get(NORM));
    Tensor far = Operators.rowNorms(toFar, settings.get(NORM));
    double margin = margin(settings);
    double floor = settings.get(NEAR);
    Tensor losses =
        switch (settings.get(MODE)) {
          case "hinge" -> atLeast(0, near.minus(far).plus(margin));
          case "soft" -> near.minus(far).softplus();
          case "sigmoid" -> near.minus(far).times(1 / margin).sigmoid();
          case "min-clamped" -> atLeast(0, atLeast(floor, near).minus(far).plus(margin));
          default -> atLeast(floor, near).minus(far.clamp(0, margin)).plus(margin - floor);
        };
    return losses.mean().times(settings.get(WEIGHT));
  }

  private static Tensor atLeast(double least, Tensor values) {
    return values.clamp(least, Double.POSITIVE_INFINITY);
  }
}
