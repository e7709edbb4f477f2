package dev.latentlens.edit;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Sets of recipes that show a latent space, each made from one recipe to start from. */
public final class Drawings {
  /** More traversals than this could not be taken in at once. */
  public static final int MOST_TRAVERSALS = 64;

  /** A pretrained encoder's later components change little that can be seen. */
  private static final int MAX_COMPONENTS = 6;

  private Drawings() {}

  public static int mostTraversals(Model model) {
    return model.as(FrozenEncoder.class).isPresent() ? MAX_COMPONENTS : MOST_TRAVERSALS;
  }

  /** Returns rows of a grid over two dimensions, laid out as in a plot: the highest row first. */
  public static List<Recipe> grid(
      Model model, Recipe start, Dimension across, Dimension up, int side) {
    return IntStream.range(0, side * side)
        .mapToObj(
            i ->
                start
                    .with(across.index(), across.stops(side)[i % side])
                    .with(up.index(), up.stops(side)[side - 1 - i / side]))
        .map(next -> next.withCode(model.mended(start.code(), next.code())))
        .toList();
  }

  public static List<Recipe> traversal(Model model, Recipe start, Dimension dimension, int steps) {
    return Arrays.stream(dimension.stops(steps))
        .mapToObj(stop -> start.with(dimension.index(), stop))
        .map(next -> next.withCode(model.mended(start.code(), next.code())))
        .toList();
  }

  /** Draws codes from a prior, and fresh noise for a model that takes any. */
  public static List<Recipe> samples(
      Model model, Recipe start, List<Dimension> dimensions, Prior prior, int count, long seed) {
    SplittableRandom random = Seeds.stream(seed, "samples", 0);
    List<Recipe> samples = new ArrayList<>();
    while (samples.size() < count) {
      float[] code = new float[start.code().length];
      for (Dimension dimension :
          dimensions.stream().sorted(Comparator.comparingInt(Dimension::index)).toList()) {
        code[dimension.index()] = (float) prior.draw(dimension, random);
      }
      samples.add(start.withCode(code).withNoise(model, random));
    }
    return samples;
  }

  /** Goes through the stops in straight lines, with {@code steps} from each to the next. */
  public static List<Recipe> path(List<Recipe> stops, int steps) {
    List<Recipe> path = new ArrayList<>(stops.subList(0, 1));
    for (int leg = 1; leg < stops.size(); leg++) {
      path.addAll(
          Blend.LINEAR.path(stops.get(leg - 1), stops.get(leg), steps + 1).subList(1, steps + 1));
    }
    return path;
  }
}
