package dev.latentlens.edit;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.model.Recipe;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Recipes made from those of other pictures. Conditions are always mixed along straight lines.
 * Photographs are not mixed: the nearer one is edited.
 */
public enum Blend {
  LINEAR,

  /** Along the arc about the origin, which keeps the length of codes from a normal prior. */
  SPHERICAL;

  private static final double LEAST_SINE = 1e-4;

  /** Returns evenly spaced recipes from one to another, both included. */
  public List<Recipe> path(Recipe from, Recipe to, int steps) {
    return Arrays.stream(Distributions.spaced(0, 1, steps))
        .mapToObj(share -> at(from, to, share))
        .toList();
  }

  /** Returns the recipe a share {@code t} of the way. */
  public Recipe at(Recipe from, Recipe to, double t) {
    double angle = angle(from.code(), to.code());
    // Codes in line with the origin span no arc.
    boolean straight = this == LINEAR || !(Math.sin(angle) > LEAST_SINE);
    return new Recipe(
        straight
            ? sum(1 - t, from.code(), t, to.code())
            : sum(
                Math.sin((1 - t) * angle) / Math.sin(angle),
                from.code(),
                Math.sin(t * angle) / Math.sin(angle),
                to.code()),
        sum(1 - t, from.condition(), t, to.condition()),
        (t <= 0.5 ? from : to).anchor());
  }

  /** Returns a − b + c: what sets a apart from b, given to c. */
  public static Recipe analogy(Recipe a, Recipe b, Recipe c) {
    return new Recipe(
        sum(1, sum(1, a.code(), -1, b.code()), 1, c.code()),
        sum(1, sum(1, a.condition(), -1, b.condition()), 1, c.condition()),
        c.anchor());
  }

  private static double angle(float[] a, float[] b) {
    return Math.acos(Math.max(-1, Math.min(1, dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)))));
  }

  private static double dot(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (double) a[i] * b[i]).sum();
  }

  private static float[] sum(double weightOfA, float[] a, double weightOfB, float[] b) {
    float[] sum = new float[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = (float) (weightOfA * a[i] + weightOfB * b[i]);
    }
    return sum;
  }
}
