package dev.latentlens.nn;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Layers whose weights start as PyTorch's do, for networks that were published with those. */
public final class Layers {
  /** Has a slope of 0.2 below zero, and overwrites its input. */
  public static final Layer LEAKY_RELU = Layer.of(Operators::leakyReluInPlace);

  private final Parameters parameters;

  public Layers(Parameters parameters) {
    this.parameters = parameters;
  }

  public Layer dense(String name, int in, int out) {
    Tensor weight = start(name + ".weight", in, out, in);
    Tensor bias = start(name + ".bias", in, out);
    return Layer.of(input -> Operators.dense(input, weight, bias));
  }

  public Layer convolution(String name, int in, int out, int kernel, int stride, int padding) {
    Tensor weight = start(name + ".weight", in * kernel * kernel, out, in, kernel, kernel);
    Tensor bias = start(name + ".bias", in * kernel * kernel, out);
    return Layer.of(input -> Operators.convolve(input, weight, bias, stride, padding));
  }

  /** Returns a convolution for use before a normalisation, which would cancel a bias. */
  public Layer unbiased(String name, int in, int out, int kernel, int stride, int padding) {
    Tensor weight = start(name + ".weight", in * kernel * kernel, out, in, kernel, kernel);
    return Layer.of(input -> Operators.convolve(input, weight, stride, padding));
  }

  /** Returns a transposed convolution with no bias that multiplies the sides by the stride. */
  public Layer transposed(String name, int in, int out, int kernel, int stride) {
    Tensor weight = start(name + ".weight", out * kernel * kernel, in, out, kernel, kernel);
    return Layer.of(
        input -> Operators.convolveTransposed(input, weight, stride, 1, stride + 2 - kernel));
  }

  /** Returns a transposed convolution of stride 2, with no bias and no padding. */
  public Layer spreading(String name, int in, int out, int kernel) {
    Tensor weight = start(name + ".weight", out * kernel * kernel, in, out, kernel, kernel);
    return Layer.of(input -> Operators.convolveTransposed(input, weight, 2, 0, 0));
  }

  /** Adds a value to each channel of images. */
  public Layer offset(String name, int channels) {
    Tensor bias = parameters.filled(name, 0, channels);
    return Layer.of(input -> input.plus(bias.reshape(channels, 1, 1)));
  }

  /** Returns a ReLU that learns its slope below zero. */
  public Layer prelu(String name) {
    Tensor slope = parameters.filled(name, 0.25f, 1);
    return Layer.of(
        input -> input.plus(input.clamp(Double.NEGATIVE_INFINITY, 0).times(slope.plus(-1))));
  }

  /** Returns dense layers of the given widths, the input's first, with a ReLU between each two. */
  public Layer perceptron(String prefix, int... widths) {
    return chain(
        widths, level -> dense(prefix + ".dense" + level, widths[level], widths[level + 1]));
  }

  /** Returns so many of those side by side, which take and give [count, batch, width]. */
  public Layer perceptrons(String prefix, int count, int... widths) {
    return chain(
        widths,
        level -> {
          String name = prefix + ".dense" + level;
          Tensor weight =
              start(name + ".weight", widths[level], count, widths[level], widths[level + 1]);
          Tensor bias = start(name + ".bias", widths[level], count, 1, widths[level + 1]);
          return Layer.of(input -> Operators.denseEach(input, weight, bias));
        });
  }

  private static Layer chain(int[] widths, IntFunction<Layer> layer) {
    Layer network = Layer.IDENTITY;
    for (int level = 0; level < widths.length - 1; level++) {
      network = network.then(level > 0 ? Layer.RELU : Layer.IDENTITY).then(layer.apply(level));
    }
    return network;
  }

  public Layer batchNorm(String name, int channels) {
    Tensor weight = parameters.filled(name + ".weight", 1, channels);
    Tensor bias = parameters.filled(name + ".bias", 0, channels);
    return tracking(name, channels, () -> weight, () -> bias);
  }

  private Layer tracking(
      String name, int channels, Supplier<Tensor> weight, Supplier<Tensor> bias) {
    Tensor mean = parameters.zeros(name + ".running_mean", channels);
    Tensor variance = parameters.ones(name + ".running_var", channels);
    return (input, mode) ->
        Operators.batchNorm(
            input, weight.get(), bias.get(), mean, variance, mode instanceof Mode.Training);
  }

  /** Returns batch norm with no learned scale or shift. */
  public Layer standardising(String name, int channels) {
    Supplier<Tensor> zeros = () -> Tensor.of(new float[channels], channels);
    return tracking(name, channels, () -> zeros.get().plus(1), zeros);
  }

  /** Returns a layer that takes rows of shares, and mixes so many learned tensors by them. */
  public Layer lookup(String name, int count, int... shape) {
    Tensor table = parameters.uniform(name, 0, count, Parameters.length(shape));
    int[] batched = IntStream.concat(IntStream.of(-1), IntStream.of(shape)).toArray();
    return Layer.of(shares -> Operators.product(shares, table).reshape(batched));
  }

  public Layer instanceNorm(String name, int channels) {
    Tensor weight = parameters.filled(name + ".weight", 1, channels);
    Tensor bias = parameters.filled(name + ".bias", 0, channels);
    return Layer.of(input -> Operators.instanceNorm(input, weight, bias));
  }

  /** Zeroes each value with the given chance in training, and scales up the rest. */
  public static Layer dropout(double chance) {
    return (input, mode) -> {
      if (chance == 0 || !(mode instanceof Mode.Training training)) {
        return input;
      }
      int[] shape = input.shape();
      float[] mask = new float[Parameters.length(shape)];
      for (int i = 0; i < mask.length; i++) {
        mask[i] = training.random().nextDouble() < chance ? 0 : (float) (1 / (1 - chance));
      }
      return input.times(Tensor.of(mask, shape));
    };
  }

  private Tensor start(String name, int fanIn, int... shape) {
    return parameters.uniform(name, 1 / Math.sqrt(fanIn), shape);
  }
}
