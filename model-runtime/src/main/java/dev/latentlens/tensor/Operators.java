package dev.latentlens.tensor;

import java.util.List;

/** The operations that layers, losses and optimisers are made of. */
public final class Operators {
  private Operators() {}

  /** Takes [batch, in] and a weight of [out, in]. */
  public static Tensor dense(Tensor x, Tensor weight, Tensor bias) {
    return Script.call("dense", x, weight, bias);
  }

  /** Takes images and a weight of [out, in, rows, columns]. */
  public static Tensor convolve(Tensor x, Tensor weight, Tensor bias, int stride, int padding) {
    return Script.call("convolve", x, weight, bias, Tensor.scalar(stride), Tensor.scalar(padding));
  }

  /** Takes images and a weight of [in, out, rows, columns]. */
  public static Tensor convolveTransposed(
      Tensor x, Tensor weight, Tensor bias, int stride, int padding) {
    return Script.call(
        "convolve_transposed", x, weight, bias, Tensor.scalar(stride), Tensor.scalar(padding));
  }

  /** Overwrites its argument, which must be a layer's fresh output. */
  public static Tensor reluInPlace(Tensor x) {
    return Script.call("relu_in_place", x);
  }

  /** Pads images with zeros or crops them, about their centre. */
  public static Tensor reframe(Tensor x, int height, int width) {
    return x.size(2) == height && x.size(3) == width
        ? x
        : Script.call("reframe", x, Tensor.scalar(height), Tensor.scalar(width));
  }

  /** Returns the binary cross-entropy, summed over every element. */
  public static Tensor bernoulliLoss(Tensor logits, Tensor target) {
    return Script.call("bernoulli_loss", logits, target);
  }

  /** Makes Adam's update number {@code step}, counted from 1, to the weights and both moments. */
  public static void adam(
      List<Tensor> weights,
      List<Tensor> gradients,
      List<Tensor> means,
      List<Tensor> squares,
      long step,
      double rate,
      double beta1,
      double beta2) {
    new Script.Call("adam")
        .with(weights)
        .with(gradients)
        .with(means)
        .with(squares)
        .with(Tensor.scalar((double) step))
        .with(Tensor.scalar(rate))
        .with(Tensor.scalar(beta1))
        .with(Tensor.scalar(beta2))
        .results();
  }
}
