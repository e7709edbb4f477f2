package dev.latentlens.nn;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.function.UnaryOperator;

/** A function of a batch. Weights start uniform with the variance of Glorot and Bengio (2010). */
@FunctionalInterface
public interface Layer {
  Layer IDENTITY = (input, mode) -> input;
  Layer RELU = of(Operators::reluInPlace);

  Tensor apply(Tensor input, Mode mode);

  default Tensor apply(Tensor input) {
    return apply(input, Mode.INFERENCE);
  }

  /** Returns a layer that does the same in training and in inference. */
  static Layer of(UnaryOperator<Tensor> function) {
    return (input, mode) -> function.apply(input);
  }

  default Layer then(Layer next) {
    return (input, mode) -> next.apply(apply(input, mode), mode);
  }

  default Layer then(UnaryOperator<Tensor> next) {
    return then(of(next));
  }

  static Layer dense(Parameters parameters, String name, int in, int out) {
    Tensor weight = parameters.uniform(name + ".weight", Math.sqrt(6.0 / (in + out)), out, in);
    Tensor bias = parameters.uniform(name + ".bias", 0, out);
    return (input, mode) -> Operators.dense(input, weight, bias);
  }

  /** Returns a 4×4 convolution that halves the height and width. */
  static Layer halving(Parameters parameters, String name, int in, int out) {
    Tensor weight =
        parameters.uniform(name + ".weight", Math.sqrt(6.0 / (16 * (in + out))), out, in, 4, 4);
    Tensor bias = parameters.uniform(name + ".bias", 0, out);
    return (input, mode) -> Operators.convolve(input, weight, bias, 2, 1);
  }

  /** Returns a 4×4 transposed convolution that doubles the height and width. */
  static Layer doubling(Parameters parameters, String name, int in, int out) {
    Tensor weight =
        parameters.uniform(name + ".weight", Math.sqrt(6.0 / (16 * (in + out))), in, out, 4, 4);
    Tensor bias = parameters.uniform(name + ".bias", 0, out);
    return (input, mode) -> Operators.doubleSides(input, weight, bias);
  }

  /** Returns a side after so many halvings. An odd side is padded first, so it rounds up. */
  static int halved(int side, int times) {
    return ((side - 1) >> times) + 1;
  }
}
