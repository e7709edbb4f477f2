package dev.latentlens.training.sampling;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Takes an item's levels to those of its partners. It knows the factors' sizes, but no items. */
record Moves(int[] sizes, Settings settings, SplittableRandom random) {
  /** Fractions that are equal can differ by this much once they are summed. */
  private static final double ROUNDING = 1e-9;

  List<int[]> pair(int[] anchor) {
    int[] partner = anchor.clone();
    int changed = SamplerSettings.CHANGED.in(settings, sizes.length).draw(random);
    for (int f : Arrays.copyOf(Seeds.permutation(sizes.length, random), changed)) {
      partner[f] = moved(anchor[f], f, SamplerSettings.RADIUS.in(settings, sizes[f] - 1));
    }
    return List.of(partner);
  }

  /**
   * Follows disentanglement_lib: half of the pairs redraw one factor, and a redrawn one may stay.
   */
  List<int[]> originalPair(int[] anchor) {
    int most = settings.get(SamplerSettings.CHANGED.most);
    int changed =
        most < 0 ? random.nextInt(1, Math.max(2, sizes.length)) : Math.min(most, sizes.length);
    int[] partner = anchor.clone();
    for (int f :
        Arrays.copyOf(
            Seeds.permutation(sizes.length, random), random.nextBoolean() ? 1 : changed)) {
      partner[f] = random.nextInt(sizes[f]);
    }
    return List.of(partner);
  }

  List<int[]> triplet(int[] anchor) {
    int changed = SamplerSettings.CHANGED.in(settings, sizes.length).draw(random);
    int farChanged = beyond(SamplerSettings.FAR_CHANGED, changed, sizes.length).draw(random);
    int[] order = Seeds.permutation(sizes.length, random);
    int[] near = anchor.clone();
    for (int f : Arrays.copyOf(order, changed)) {
      near[f] = moved(anchor[f], f, SamplerSettings.RADIUS.in(settings, sizes[f] - 1));
    }
    int[] far = anchor.clone();
    for (int f :
        Arrays.copyOf(
            settings.get(SamplerSettings.FAR_FACTORS).equals("shared")
                ? order
                : Seeds.permutation(sizes.length, random),
            farChanged)) {
      far[f] =
          moved(
              anchor[f],
              f,
              beyond(SamplerSettings.FAR_RADIUS, Math.abs(near[f] - anchor[f]), sizes[f] - 1));
    }
    return ordered(anchor, near, far);
  }

  private SamplerSettings.Bounds beyond(SamplerSettings.Range range, int nearer, int highest) {
    SamplerSettings.Bounds own = range.in(settings, highest);
    return switch (settings.get(SamplerSettings.FAR_RULE)) {
      case "bounded-below" ->
          SamplerSettings.Bounds.within(Math.max(own.least(), nearer), own.most(), highest);
      case "offset" ->
          SamplerSettings.Bounds.within(own.least() + nearer, own.most() + nearer, highest);
      default -> own;
    };
  }

  /** Draws a level at such a distance. From the middle none may be far enough, and an end does. */
  private int moved(int level, int factor, SamplerSettings.Bounds radius) {
    int least = Math.min(radius.least(), Math.max(level, sizes[factor] - 1 - level));
    int[] allowed =
        IntStream.range(0, sizes[factor])
            .filter(
                other ->
                    Math.abs(other - level) >= least && Math.abs(other - level) <= radius.most())
            .toArray();
    return allowed[random.nextInt(allowed.length)];
  }

  int[] walk(int[] from, Setting<Integer> longest) {
    int[] levels = from.clone();
    for (int left = random.nextInt(settings.get(longest)) + 1; left > 0; ) {
      int f = random.nextInt(sizes.length);
      int next = levels[f] + (random.nextBoolean() ? 1 : -1);
      if (next >= 0 && next < sizes[f]) {
        levels[f] = next;
        left--;
      }
    }
    return levels;
  }

  /** Puts the second partner first if it is strictly nearer. */
  List<int[]> ordered(int[] anchor, int[] first, int[] second) {
    return distance(anchor, first) > distance(anchor, second) + ROUNDING
        ? List.of(second, first)
        : List.of(first, second);
  }

  private double distance(int[] a, int[] b) {
    String order = settings.get(SamplerSettings.ORDER);
    double sum = 0;
    for (int f = 0; f < sizes.length; f++) {
      double gap = Math.abs(a[f] - b[f]) / (order.startsWith("scaled") ? sizes[f] - 1.0 : 1);
      sum +=
          switch (order) {
            case "l2", "scaled-l2" -> gap * gap;
            case "count" -> Math.signum(gap);
            case "count-then-l1" -> Math.signum(gap) * Arrays.stream(sizes).sum() + gap;
            case "none" -> 0;
            default -> gap;
          };
    }
    return sum;
  }
}
