package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Variable;
import dev.latentlens.data.Dataset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distances within random triplets, in the factors, the codes and the pictures. */
final class Distances {
  private enum Space {
    GROUND("the factors"),
    L1("the codes (L1)"),
    L2("the codes (L2)"),
    DATA("the pictures");

    private final String title;

    Space(String title) {
      this.title = title;
    }
  }

  private enum Agreement {
    RANK_CORRELATION("Spearman's correlation between distances in"),
    LINEAR_CORRELATION("Pearson's correlation between distances in"),
    ORDER_AGREEMENT("How often the same one of two items is nearer in");

    private final String opening;

    Agreement(String opening) {
      this.opening = opening;
    }
  }

  private record Comparison(Agreement agreement, String suffix, Space first, Space second) {
    Measure measure(boolean global) {
      return new Measure(
          (global ? "global_" : "") + agreement.name().toLowerCase(Locale.ROOT) + "_" + suffix,
          first == Space.DATA || second == Space.DATA
              ? Measure.Better.NEITHER
              : Measure.Better.HIGHER,
          agreement.opening
              + " "
              + first.title
              + " and in "
              + second.title
              + (global ? ", among any items." : ", along one factor."));
    }
  }

  private static final List<Comparison> COMPARISONS =
      Arrays.stream(Agreement.values())
          .flatMap(
              agreement ->
                  Stream.of(
                      new Comparison(agreement, "l1", Space.GROUND, Space.L1),
                      new Comparison(agreement, "l2", Space.GROUND, Space.L2),
                      new Comparison(agreement, "ground_data", Space.GROUND, Space.DATA),
                      new Comparison(agreement, "data_l1", Space.DATA, Space.L1),
                      new Comparison(agreement, "data_l2", Space.DATA, Space.L2)))
          .toList();

  private final Optional<Dataset> pictures;

  /** By space. Each triplet gives two values in a row: from its anchor to each of the others. */
  private final float[][] values;

  private int size;

  Distances(Optional<Dataset> pictures, int triplets) {
    this.pictures = pictures;
    values = new float[Space.values().length][2 * triplets];
  }

  static List<Measure> measures(boolean global) {
    return COMPARISONS.stream().map(comparison -> comparison.measure(global)).toList();
  }

  private float[] in(Space space) {
    return values[List.of(Space.values()).indexOf(space)];
  }

  /** Draws triplets, with replacement, from some items whose distances in the factors are known. */
  void add(Traversals.Walk walk, IntBinaryOperator ground, int triplets, SplittableRandom random) {
    int count = walk.items().length;
    byte[] pixels = pictures.map(data -> data.read(walk.items())).orElse(new byte[0]);
    Map<Integer, Float> errors = new HashMap<>();
    for (int end = size + 2 * triplets; size < end; ) {
      int anchor = random.nextInt(count);
      for (int other : new int[] {random.nextInt(count), random.nextInt(count)}) {
        in(Space.GROUND)[size] = ground.applyAsInt(anchor, other);
        in(Space.L1)[size] = (float) Traversals.distance(walk.codes(), anchor, other, 1);
        in(Space.L2)[size] = (float) Traversals.distance(walk.codes(), anchor, other, 2);
        in(Space.DATA)[size] =
            errors.computeIfAbsent(
                Math.min(anchor, other) * count + Math.max(anchor, other),
                pair -> squaredError(pixels, pixels.length / count, anchor, other));
        size++;
      }
    }
  }

  private static float squaredError(byte[] pixels, int length, int first, int second) {
    long sum = 0;
    for (int i = 0; i < length; i++) {
      long gap = (pixels[first * length + i] & 255L) - (pixels[second * length + i] & 255L);
      sum += gap * gap;
    }
    return (float) sum;
  }

  /** Distances that never vary follow nothing, and so give 0. */
  private double of(Comparison comparison) {
    float[] first = in(comparison.first);
    float[] second = in(comparison.second);
    if (comparison.agreement == Agreement.ORDER_AGREEMENT) {
      return IntStream.range(0, size / 2)
          .map(
              i ->
                  Float.compare(first[2 * i], first[2 * i + 1])
                          == Float.compare(second[2 * i], second[2 * i + 1])
                      ? 1
                      : 0)
          .average()
          .orElseThrow();
    }
    double r =
        (comparison.agreement == Agreement.RANK_CORRELATION
                ? Correlation.SPEARMAN
                : Correlation.PEARSON)
            .between(new Variable(first, false), new Variable(second, false));
    return Double.isNaN(r) ? 0 : r;
  }

  /** Writes the global measures of one pool, or the geometric means over a pool for each factor. */
  static void fill(Sheet sheet, boolean global, List<Distances> pools) {
    for (Comparison comparison : COMPARISONS) {
      if (pools.get(0).pictures.isEmpty()
          && (comparison.first == Space.DATA || comparison.second == Space.DATA)) {
        sheet.omit(
            comparison.measure(global), "it compares pictures, and these codes came with none");
      } else {
        sheet.put(
            comparison.measure(global),
            global
                ? pools.get(0).of(comparison)
                : FactoredComponents.geometricMean(
                    pools.parallelStream().mapToDouble(pool -> pool.of(comparison))));
      }
    }
  }
}
