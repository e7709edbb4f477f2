package dev.latentlens.training.autoencoder;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * How far decoded pictures are from their sources: summed over a picture, averaged over the batch.
 */
final class Reconstruction {
  private static final String BERNOULLI = "bernoulli";
  private static final String CONTINUOUS = "continuous-bernoulli";
  private static final double EDGE = 1e-6;

  static final Setting<String> LOSS =
      Setting.choice(
              "reconstruction",
              "Reconstruction loss",
              List.of(BERNOULLI, "mse", "mae", "normal", CONTINUOUS),
              "How a decoded picture is compared with its source. Each has its own scale, and so its own best beta.")
          .folded();
  static final Setting<Integer> RADIUS =
      Setting.integer(
              "blur_radius",
              "Blur radius",
              0,
              0,
              256,
              "Also compares the pictures after a blur, so that a near miss counts for less than a far one. 0 is off.")
          .folded();
  static final Setting<String> KERNEL =
      Setting.choice(
              "blur_kernel", "Blur", List.of(Blur.BOX, "gaussian"), "The shape of that blur.")
          .folded();
  static final Setting<Double> BLURRED =
      Setting.decimal(
              "blur_weight", "Blurred weight", 1, 0, 1e6, "The weight of the blurred comparison.")
          .folded();
  static final Setting<Double> SHARP =
      Setting.decimal(
              "sharp_weight", "Sharp weight", 1, 0, 1e6, "The weight of the plain comparison.")
          .folded();
  static final List<Setting<?>> SETTINGS = List.of(LOSS, RADIUS, KERNEL, BLURRED, SHARP);

  private Reconstruction() {}

  /** Tells whether the loss wants a decoder with no final sigmoid. */
  static boolean isLinear(Settings settings) {
    return !settings.get(LOSS).endsWith(BERNOULLI);
  }

  /** Compares a decoder's {@code logits}, which {@code finish} makes pictures of, with images. */
  static Tensor loss(
      Tensor logits, UnaryOperator<Tensor> finish, Tensor images, Settings settings) {
    Tensor sum =
        summed(isLinear(settings) ? finish.apply(logits) : logits, images, settings)
            .times(settings.get(SHARP));
    if (settings.get(RADIUS) > 0) {
      UnaryOperator<Tensor> blur =
          sharp -> Blur.apply(sharp, settings.get(KERNEL), settings.get(RADIUS));
      Tensor blurred = blur.apply(finish.apply(logits));
      sum =
          sum.plus(
              summed(isLinear(settings) ? blurred : logitsOf(blurred), blur.apply(images), settings)
                  .times(settings.get(BLURRED)));
    }
    return sum.times(1.0 / images.size(0));
  }

  private static Tensor logitsOf(Tensor pictures) {
    Tensor inside = pictures.clamp(EDGE, 1 - EDGE);
    return inside.log().minus(inside.times(-1).plus(1).log());
  }

  private static Tensor summed(Tensor output, Tensor target, Settings settings) {
    return switch (settings.get(LOSS)) {
      case BERNOULLI -> Operators.bernoulliLoss(output, target);
      case CONTINUOUS ->
          Operators.bernoulliLoss(output, target)
              .minus(Operators.continuousBernoulliLogNormaliser(output).sum());
      case "mse" -> output.minus(target).square().sum();
      case "mae" -> output.minus(target).abs().sum();
      default -> output.minus(target).square().plus(Math.log(2 * Math.PI)).sum().times(0.5);
    };
  }
}
