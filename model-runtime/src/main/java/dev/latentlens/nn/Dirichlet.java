package dev.latentlens.nn;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.SplittableRandom;

/** A distribution over the abundances of each pixel. The concentration is [batch, materials]. */
public record Dirichlet(Tensor concentration) {
  private static final double LEAST = 1e-6;
  private static final int BOOST = 4;

  public Tensor mean() {
    return concentration.over(concentration.sum(1).reshape(-1, 1));
  }

  /**
   * Draws abundances such that gradients reach the concentration. The noise of Marsaglia and
   * Tsang's gamma sampler is drawn here, and the sample is rebuilt from it in logarithms (Naesseth
   * et al., 2017).
   */
  public Tensor sample(SplittableRandom random) {
    Tensor safe = concentration.clamp(LEAST, Double.POSITIVE_INFINITY);
    float[] shapes = safe.toArray();
    float[] normals = new float[shapes.length];
    float[] uniforms = new float[BOOST * shapes.length];
    for (int i = 0; i < normals.length; i++) {
      normals[i] =
          Float.isFinite(shapes[i]) ? (float) accepted(shapes[i] + BOOST - 1.0 / 3, random) : 0;
    }
    for (int i = 0; i < uniforms.length; i++) {
      uniforms[i] = (float) Math.log(1 - random.nextDouble());
    }
    return Operators.dirichletSample(
        safe,
        Tensor.of(normals, safe.shape()),
        Tensor.of(uniforms, BOOST, safe.size(0), safe.size(1)));
  }

  private static double accepted(double b, SplittableRandom random) {
    while (true) {
      double normal = random.nextGaussian();
      double v = Math.pow(1 + normal / Math.sqrt(9 * b), 3);
      if (v > 0
          && Math.log(random.nextDouble()) < normal * normal / 2 + b * (1 - v + Math.log(v))) {
        return normal;
      }
    }
  }

  public Tensor logDensity(Tensor abundances) {
    return Operators.dirichletLogDensity(concentration, abundances);
  }
}
