package dev.latentlens.nn;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.function.UnaryOperator;

/**
 * Several scalar fields over codes and time, worked out together: those of Song et al. (2023).
 * Their derivatives are in closed form, so that one ordinary backward pass trains through them.
 */
public final class Potentials {
  private final int width;
  private final boolean bounded;
  private final Affine timeIn;
  private final Affine timeOut;
  private final Affine first;
  private final Affine second;
  private final Affine last;

  /** One dense layer a field: a weight of [fields, in, out] and a bias of [fields, 1, out]. */
  private record Affine(Tensor weight, Tensor bias) {
    static Affine of(Parameters parameters, String name, int fields, int in, int out) {
      double bound = 1 / Math.sqrt(in);
      return new Affine(
          parameters.uniform(name + ".weight", bound, fields, in, out),
          parameters.uniform(name + ".bias", bound, fields, 1, out));
    }

    Tensor linear(Tensor x) {
      return Operators.product(x, weight);
    }

    Tensor apply(Tensor x) {
      return linear(x).plus(bias);
    }

    Tensor back(Tensor x) {
      return Operators.product(x, weight.transposed());
    }
  }

  /**
   * Adds the weights.
   *
   * @param width of the hidden layers and the time code; even, and at least 4
   * @param bounded whether each field ends in a tanh
   */
  public Potentials(
      Parameters parameters, String name, int fields, int latents, int width, boolean bounded) {
    this.width = width;
    this.bounded = bounded;
    timeIn = Affine.of(parameters, name + ".time0", fields, width, width);
    timeOut = Affine.of(parameters, name + ".time1", fields, width, width);
    first = Affine.of(parameters, name + ".dense0", fields, latents, width);
    second = Affine.of(parameters, name + ".dense1", fields, width, width);
    last = Affine.of(parameters, name + ".dense2", fields, width, 1);
  }

  /** Returns the sines and cosines of some times, or their derivatives, as [times, width]. */
  private Tensor timeCode(double[] times, boolean derivative) {
    float[] code = new float[times.length * width];
    for (int j = 0; j < width / 2; j++) {
      double frequency = StrictMath.exp(-j * StrictMath.log(10_000) / (width / 2.0 - 1));
      for (int row = 0; row < times.length; row++) {
        double sin = StrictMath.sin(frequency * times[row]);
        double cos = StrictMath.cos(frequency * times[row]);
        code[row * width + j] = (float) (derivative ? frequency * cos : sin);
        code[row * width + width / 2 + j] = (float) (derivative ? -frequency * sin : cos);
      }
    }
    return Tensor.of(code, times.length, width);
  }

  private static Tensor normalCdf(Tensor x) {
    return x.times(Math.sqrt(0.5)).erf().plus(1).times(0.5);
  }

  /** Returns what each time adds to the first hidden layer, as [fields, times, width]. */
  public Tensor clock(double... times) {
    Tensor inner = timeIn.apply(timeCode(times, false));
    return timeOut.apply(inner.times(normalCdf(inner)));
  }

  private Tensor clockRate(double[] times) {
    Tensor inner = timeIn.apply(timeCode(times, false));
    Tensor density = inner.square().times(-0.5).exp().times(1 / Math.sqrt(2 * Math.PI));
    return timeOut.linear(
        normalCdf(inner).plus(inner.times(density)).times(timeIn.linear(timeCode(times, true))));
  }

  /** Evaluates every field at [rows, latents] codes, under a clock of one time or of one a row. */
  public Point at(Tensor codes, Tensor clock) {
    return new Point(codes, clock);
  }

  private static Tensor slope(Tensor tanh) {
    return Tensor.scalar(1).minus(tanh.square());
  }

  /** The fields at some codes. Every result starts with the axes [fields, rows]. */
  public final class Point {
    private final Tensor inner;
    private final Tensor outer;
    private final Tensor innerSlope;

    /**
     * The derivatives of the field before its last tanh, by the outer layer's input and the inner's
     * output.
     */
    private final Tensor byOuter;

    private final Tensor byInner;

    private Point(Tensor codes, Tensor clock) {
      inner = first.apply(codes).tanh();
      outer = second.apply(inner.plus(clock)).tanh();
      innerSlope = slope(inner);
      byOuter = slope(outer).times(last.weight.transposed());
      byInner = second.back(byOuter);
    }

    /** Returns [fields, rows, 1]. */
    public Tensor value() {
      return bounded ? last.apply(outer).tanh() : last.apply(outer);
    }

    private Tensor squashed(Tensor derivative) {
      return bounded ? derivative.times(slope(value())) : derivative;
    }

    private Tensor unsquashedGradient() {
      return first.back(innerSlope.times(byInner));
    }

    /** Returns [fields, rows, latents]. */
    public Tensor gradient() {
      return squashed(unsquashedGradient());
    }

    /** Returns the derivative by time as [fields, rows, 1], given the times of the clock. */
    public Tensor rate(double[] times) {
      return squashed(sumOfLast(byInner.times(clockRate(times))));
    }

    private static Tensor sumOfLast(Tensor x) {
      return x.sum(2).reshape(x.size(0), x.size(1), 1);
    }

    /**
     * Returns the Hessian times [vectors, latents] rows, as [fields, rows, vectors, latents]. It is
     * never formed.
     */
    public Tensor curvature(Tensor vectors) {
      int fields = inner.size(0);
      int rows = inner.size(1);
      int count = vectors.size(0);
      UnaryOperator<Tensor> eachVector = x -> x.reshape(fields, rows, 1, -1);
      UnaryOperator<Tensor> merged = x -> x.reshape(fields, rows * count, -1);
      UnaryOperator<Tensor> split = x -> x.reshape(fields, rows, count, -1);
      Tensor moved = first.linear(vectors).reshape(fields, 1, count, width);
      Tensor innerMoved = moved.times(eachVector.apply(innerSlope));
      Tensor outerBend =
          split
              .apply(second.linear(merged.apply(innerMoved)))
              .times(eachVector.apply(outer.times(byOuter)));
      Tensor bend =
          innerMoved
              .times(eachVector.apply(inner.times(byInner)))
              .plus(
                  split
                      .apply(second.back(merged.apply(outerBend)))
                      .times(eachVector.apply(innerSlope)));
      Tensor product = split.apply(first.back(merged.apply(bend))).times(-2);
      if (!bounded) {
        return product;
      }
      Tensor gradient = unsquashedGradient();
      Tensor along =
          Operators.product(gradient, vectors.transposed())
              .times(value())
              .reshape(fields, rows, count, 1);
      return product
          .minus(along.times(eachVector.apply(gradient)).times(2))
          .times(eachVector.apply(slope(value())));
    }
  }
}
