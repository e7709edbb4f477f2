package dev.latentlens.tensor;

import java.util.List;

/** The operations that layers, losses and optimisers are made of. */
public final class Operators {
  private static final int FEW_CHANNELS = 3;

  private Operators() {}

  /** Takes [batch, in] and a weight of [out, in]. */
  public static Tensor dense(Tensor x, Tensor weight, Tensor bias) {
    return Script.call("dense", x, weight, bias);
  }

  /** Takes images and a weight of [out, in, rows, columns]. */
  public static Tensor convolve(Tensor x, Tensor weight, Tensor bias, int stride, int padding) {
    return Script.call("convolve", List.of(x, weight, bias), stride, padding);
  }

  public static Tensor convolve(Tensor x, Tensor weight, int stride, int padding) {
    return Script.call("convolve_unbiased", List.of(x, weight), stride, padding);
  }

  /** Adds {@code extra} rows and columns at the far ends, which the stride leaves undecided. */
  public static Tensor convolveTransposed(
      Tensor x, Tensor weight, int stride, int padding, int extra) {
    return Script.call("convolve_transposed_unbiased", List.of(x, weight), stride, padding, extra);
  }

  /** Takes images and a weight of [in, out, rows, columns]. */
  public static Tensor convolveTransposed(
      Tensor x, Tensor weight, Tensor bias, int stride, int padding) {
    return Script.call("convolve_transposed", List.of(x, weight, bias), stride, padding);
  }

  /** Does the same with a kernel of 4×4, a stride of 2 and a padding of 1, only faster. */
  public static Tensor doubleSides(Tensor x, Tensor weight, Tensor bias) {
    if (weight.size(1) > FEW_CHANNELS) {
      return Script.call("double_sides", x, weight, bias);
    }
    return Scope.detour(
        () -> Script.call("double_sides_by_phases", x, weight, bias),
        List.of(x, weight, bias),
        gradient ->
            new Script.Call("double_sides_backward").with(gradient).with(x).with(weight).results());
  }

  /** Overwrites its argument, which must be a layer's fresh output. */
  public static Tensor reluInPlace(Tensor x) {
    return Script.call("relu_in_place", x);
  }

  /** Has a slope of 0.2 below zero. Overwrites its argument too. */
  public static Tensor leakyReluInPlace(Tensor x) {
    return Script.call("leaky_relu_in_place", x);
  }

  /**
   * Standardises by the batch and updates the running moments if {@code learning}, else by them.
   */
  public static Tensor batchNorm(
      Tensor x, Tensor weight, Tensor bias, Tensor mean, Tensor variance, boolean learning) {
    return Script.call("batch_norm", List.of(x, weight, bias, mean, variance), learning ? 1 : 0);
  }

  public static Tensor instanceNorm(Tensor x, Tensor weight, Tensor bias) {
    return Script.call("instance_norm", x, weight, bias);
  }

  /**
   * Takes a picture of [channels, height, width] from images, and divides each channel by a value.
   */
  public static Tensor standardise(Tensor images, Tensor mean, Tensor deviation) {
    return Script.call("standardise", images, mean, deviation);
  }

  /** Pools with a stride of 2. */
  public static Tensor maxPool(Tensor x, int size, int padding) {
    return Script.call("max_pool", List.of(x), size, padding);
  }

  /** Returns the mean of each channel of each image, as [batch, channels]. */
  public static Tensor averagePool(Tensor x) {
    return Script.call("average_pool", x);
  }

  /** Brings images to another size, bilinearly. */
  public static Tensor resize(Tensor x, int height, int width) {
    return x.size(2) == height && x.size(3) == width
        ? x
        : Script.call("resize", List.of(x), height, width);
  }

  /** Doubles the sides by repeating each pixel. */
  public static Tensor repeatPixels(Tensor x) {
    return Script.call("repeat_pixels", x);
  }

  /** Doubles the sides by spreading each four channels over 2×2 pixels. */
  public static Tensor shufflePixels(Tensor x) {
    return Script.call("shuffle_pixels", x);
  }

  /** Appends the channels of other images, or of [batch, channels] repeated at every pixel. */
  public static Tensor joinChannels(Tensor x, Tensor more) {
    return Script.call("join_channels", x, more);
  }

  /** Returns the softmax cross-entropy with one-hot rows, averaged over the batch. */
  public static Tensor crossEntropy(Tensor logits, Tensor targets) {
    return Script.call("cross_entropy", logits, targets);
  }

  /** Returns the mean cross-entropy of probabilities with one target for them all. */
  public static Tensor binaryCrossEntropy(Tensor probabilities, double target) {
    return Script.call("binary_cross_entropy", probabilities, Tensor.scalar(target));
  }

  /** Scales gradients down, if need be, so that their joint norm is at most {@code most}. */
  public static List<Tensor> clipNorm(List<Tensor> gradients, double most) {
    return new Script.Call("clip_norm").with(gradients).with(Tensor.scalar(most)).results();
  }

  /** Pads images with zeros or crops them, about their centre. */
  public static Tensor reframe(Tensor x, int height, int width) {
    return x.size(2) == height && x.size(3) == width
        ? x
        : Script.call("reframe", List.of(x), height, width);
  }

  /** Returns the binary cross-entropy, summed over every element. */
  public static Tensor bernoulliLoss(Tensor logits, Tensor target) {
    return Script.call("bernoulli_loss", logits, target);
  }

  /** Returns the logarithm of what makes the Bernoulli likelihood a density on 0..1. */
  public static Tensor continuousBernoulliLogNormaliser(Tensor logits) {
    return Script.call("continuous_bernoulli_log_normaliser", logits);
  }

  /** Multiplies as matrices over the last two axes. */
  public static Tensor product(Tensor left, Tensor right) {
    return Script.call("product", left, right);
  }

  /** Returns ln |det(I + x)| for each of a batch of square matrices. */
  public static Tensor logVolume(Tensor x) {
    return Script.call("log_volume", x);
  }

  /**
   * Returns the mean cross-entropy of each row picking, among all others, the row half the matrix
   * away.
   */
  public static Tensor infoNce(Tensor similarity) {
    return Script.call("info_nce", similarity);
  }

  /** Returns x such that a square matrix times x is {@code right}. */
  public static Tensor solve(Tensor matrix, Tensor right) {
    return Script.call("solve", matrix, right);
  }

  /** Returns the softmax-weighted place in each map, in ±1: all the columns, then all the rows. */
  public static Tensor softArgmax(Tensor maps) {
    return Script.call("soft_argmax", maps);
  }

  /**
   * Returns a matrix's first right singular vectors as rows, each times its singular value, and
   * with its largest element positive.
   */
  public static Tensor principalRows(Tensor x, int count) {
    return Script.call("principal_rows", List.of(x), count);
  }

  /** Returns the length of each row. Its gradient at a row of zeros is zero. */
  public static Tensor rowNorms(Tensor x, double power) {
    return Script.call("row_norms", x, Tensor.scalar(power));
  }

  /** Returns the distance between each two rows. */
  public static Tensor rowDistances(Tensor x, double power) {
    return Script.call("row_distances", x, Tensor.scalar(power));
  }

  /**
   * Resamples images. Each map of [batch, 2, 3] says where a place, in ±1, takes its colour from.
   */
  public static Tensor warp(Tensor images, Tensor maps) {
    return Script.call("warp", images, maps);
  }

  /**
   * Takes a vector with a value for each output of a weight one step towards its first left
   * singular vector. The result's length estimates the singular value.
   */
  public static Tensor powerIteration(Tensor weight, Tensor vector) {
    return Script.call("power_iteration", weight, vector);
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
      double beta2,
      double decay) {
    new Script.Call("adam")
        .with(weights)
        .with(gradients)
        .with(means)
        .with(squares)
        .with(Tensor.scalar((double) step))
        .with(Tensor.scalar(rate))
        .with(Tensor.scalar(beta1))
        .with(Tensor.scalar(beta2))
        .with(Tensor.scalar(decay))
        .results();
  }

  /** Applies a stack of layers, [stack, in, out], to as many inputs or to one that they share. */
  public static Tensor denseEach(Tensor x, Tensor weight, Tensor bias) {
    return Script.call("dense_each", x, weight, bias);
  }

  /** Returns the logarithm of a normal density, summed over the last axis. */
  public static Tensor logNormal(Tensor x, Tensor mean, Tensor logVariance) {
    return Script.call("log_normal", x, mean, logVariance);
  }

  /** Returns the sum of the tensors' Frobenius norms. */
  public static Tensor sumOfNorms(List<Tensor> tensors) {
    return new Script.Call("sum_of_norms").with(tensors).results().get(0);
  }

  /**
   * Fits each pixel with its own spectra, [batch, materials, bands]: by least squares, and then one
   * step of non-negative soft thresholding for each rate.
   */
  public static Tensor sparseUnmix(Tensor spectra, Tensor pixels, Tensor rates, Tensor threshold) {
    return Script.call("sparse_unmix", spectra, pixels, rates, threshold);
  }

  /**
   * Builds Dirichlet samples from an accepted normal and four log-uniform values for each
   * component.
   */
  public static Tensor dirichletSample(Tensor concentration, Tensor normal, Tensor logUniform) {
    return Script.call("dirichlet_sample", concentration, normal, logUniform);
  }

  public static Tensor dirichletLogDensity(Tensor concentration, Tensor shares) {
    return Script.call("dirichlet_log_density", concentration, shares);
  }
}
