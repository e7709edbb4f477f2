package dev.latentlens.builtin.identbox;

import dev.latentlens.data.SceneFactor;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Seeds;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;

/** Draws the factors of both views of a scene. */
final class BoxSampler {
  /** The original's values for a group that does not vary. The rest are 0. */
  private static final Map<SceneFactor, Double> RESTING =
      Map.of(
          SceneFactor.BACKGROUND_HUE,
          1.0,
          SceneFactor.OBJECT_HUE,
          -1.0,
          SceneFactor.ALPHA,
          1.0,
          SceneFactor.BETA,
          -1.0,
          SceneFactor.SPOT_ANGLE,
          -0.5);

  private final List<BoxSettings.Group> assignment;
  private final List<BoxSettings.Group> fixed;
  private final String edges;
  private final int objects;
  private final int types;
  private final long seed;
  private final double min;
  private final double max;
  private final double causal;
  private final double styleNoise;
  private final double contentNoise;
  private final OptionalDouble marginal;
  private final boolean uniformNoise;

  BoxSampler(Settings settings, int types) {
    this.types = types;
    assignment = BoxSettings.assignment(settings);
    fixed = BoxSettings.fixed(settings);
    edges = settings.get(BoxSettings.CAUSAL);
    objects = settings.get(BoxSettings.OBJECTS);
    seed = settings.get(BoxSettings.SEED);
    min = settings.get(BoxSettings.MIN);
    max = settings.get(BoxSettings.MAX);
    causal = settings.get(BoxSettings.CAUSAL_STD);
    styleNoise = settings.get(BoxSettings.STYLE_NOISE);
    contentNoise = settings.get(BoxSettings.CONTENT_NOISE);
    marginal =
        settings.get(BoxSettings.MARGINAL).equals(BoxSettings.UNIFORM)
            ? OptionalDouble.empty()
            : OptionalDouble.of(settings.get(BoxSettings.MARGINAL_STD));
    uniformNoise = settings.get(BoxSettings.CONDITIONAL).equals(BoxSettings.UNIFORM);
    if (min >= max) {
      throw new BadInputException("min must be below max");
    }
  }

  /** Returns the two views of a pair, which depend on the seed and its number alone. */
  List<Arrangement> pair(int number) {
    SplittableRandom random = Seeds.stream(seed, "identbox", number);
    int[] kinds = random.ints(objects, 0, types).toArray();
    Arrangement first = new Arrangement(kinds);
    Arrangement second = new Arrangement(kinds);
    List<SceneFactor> content = assignment.get(0).members();
    List<SceneFactor> style = assignment.get(1).members();
    List<SceneFactor> specific = assignment.get(2).asViewSpecific();
    for (SceneFactor root :
        List.of(content.get(1), content.get(2), style.get(1), specific.get(0))) {
      first.set(root, object -> unconditioned(random));
    }
    second.set(specific.get(1), object -> unconditioned(random));
    rest(first);
    follow(first, content.get(0), content.get(1), BoxSettings.WITHIN_CONTENT, random);
    follow(first, style.get(0), style.get(1), BoxSettings.WITHIN_STYLE, random);
    follow(first, style.get(2), content.get(2), BoxSettings.ACROSS, random);
    content.forEach(
        factor ->
            second.set(
                factor, object -> perturbed(first.get(factor, object), contentNoise, random)));
    style.forEach(
        factor ->
            second.set(factor, object -> perturbed(first.get(factor, object), styleNoise, random)));
    rest(first);
    rest(second);
    return List.of(first, second);
  }

  private void rest(Arrangement view) {
    fixed.forEach(
        group ->
            group
                .members()
                .forEach(factor -> view.set(factor, object -> RESTING.getOrDefault(factor, 0.0))));
  }

  private void follow(
      Arrangement view,
      SceneFactor effect,
      SceneFactor cause,
      String edge,
      SplittableRandom random) {
    boolean caused = edges.equals(BoxSettings.ALL_EDGES) || edges.equals(edge);
    view.set(
        effect,
        object ->
            caused ? truncated(view.get(cause, object), causal, random) : unconditioned(random));
  }

  private double unconditioned(SplittableRandom random) {
    return marginal.isPresent()
        ? truncated(0, marginal.getAsDouble(), random)
        : random.nextDouble(min, max);
  }

  private double perturbed(double value, double noise, SplittableRandom random) {
    if (noise == 0) {
      return value;
    }
    double low = Math.max(min, value - noise);
    return uniformNoise
        ? low + random.nextDouble() * (Math.min(max, value + noise) - low)
        : truncated(value, noise, random);
  }

  /**
   * Inverts the distribution function, which gives what redrawing until inside would, in bounded
   * time.
   */
  private double truncated(double mean, double deviation, SplittableRandom random) {
    double scale = Math.sqrt(2) * Math.max(deviation, 1e-12);
    double low = Erf.erf((min - mean) / scale);
    double drawn =
        mean
            + scale * Erf.erfInv(low + random.nextDouble() * (Erf.erf((max - mean) / scale) - low));
    return Double.isFinite(drawn)
        ? Math.max(min, Math.min(max, drawn))
        : Math.max(min, Math.min(max, mean));
  }
}
