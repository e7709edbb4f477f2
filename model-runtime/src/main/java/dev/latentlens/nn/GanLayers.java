package dev.latentlens.nn;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The layers of adversarial networks: weights start at N(0, 0.02²), and can be spectrally
 * normalised (Miyato et al., 2018).
 */
public final class GanLayers {
  private static final double DEVIATION = 0.02;
  private static final double CUT = 2;
  private static final double UNCUT = Double.POSITIVE_INFINITY;
  private static final double TINY = 1e-12;

  /** A weight, and the estimate of its first singular vector. */
  private record Normalised(Tensor weight, Tensor vector) {
    /** Returns the next estimate as one row, as long as the singular value. */
    Tensor iterated() {
      return Operators.powerIteration(weight, vector).reshape(1, -1);
    }
  }

  private final Parameters parameters;
  private final List<Normalised> normalised = new ArrayList<>();

  public GanLayers(Parameters parameters) {
    this.parameters = parameters;
  }

  public Layer dense(String name, int in, int out, boolean spectral) {
    Supplier<Tensor> weight = weight(name, UNCUT, spectral, out, in);
    Tensor bias = parameters.filled(name + ".bias", 0, out);
    return Layer.of(input -> Operators.dense(input, weight.get(), bias));
  }

  /** Halves the sides, rounding up. As in TensorFlow, uneven padding is larger at the far end. */
  public Layer halving(String name, int in, int out, int kernel, boolean spectral) {
    Supplier<Tensor> weight = weight(name, CUT, spectral, out, in, kernel, kernel);
    Tensor bias = parameters.filled(name + ".bias", 0, out);
    return Layer.of(
        input -> {
          int rows = kernel - 4 + input.size(2) % 2;
          int columns = kernel - 4 + input.size(3) % 2;
          return Operators.convolve(
              Operators.reframe(input, input.size(2) + rows, input.size(3) + columns),
              weight.get(),
              bias,
              2,
              1);
        });
  }

  /** Doubles the sides with a transposed convolution. */
  public Layer doubling(String name, int in, int out, int kernel) {
    Tensor weight = parameters.normal(name + ".weight", DEVIATION, UNCUT, in, out, kernel, kernel);
    Tensor bias = parameters.filled(name + ".bias", 0, out);
    return Layer.of(
        input ->
            Operators.reframe(
                Operators.convolveTransposed(input, weight, bias, 2, 1),
                2 * input.size(2),
                2 * input.size(3)));
  }

  public Layer batchNorm(String name, int channels) {
    return new Layers(parameters).batchNorm(name + ".norm", channels);
  }

  private Supplier<Tensor> weight(String name, double cut, boolean spectral, int... shape) {
    Tensor weight = parameters.normal(name + ".weight", DEVIATION, cut, shape);
    if (!spectral) {
      return () -> weight;
    }
    Normalised kept =
        new Normalised(weight, parameters.fixedNormal(name + ".singular", 1, CUT, shape[0]));
    normalised.add(kept);
    return () -> weight.over(Operators.rowNorms(kept.iterated(), 2).plus(TINY));
  }

  /** Improves each estimate of a singular vector by one step. Using a layer leaves them alone. */
  public void advance() {
    for (Normalised layer : normalised) {
      layer
          .vector()
          .assign(
              Scope.evaluate(
                  () -> {
                    Tensor next = layer.iterated();
                    return next.over(Operators.rowNorms(next, 2).plus(TINY)).toArray();
                  }));
    }
  }
}
