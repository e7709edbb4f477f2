package dev.latentlens.training.sampling;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import java.util.List;
import java.util.SplittableRandom;

/** What can be said about how pairs and triplets are drawn. */
public final class SamplerSettings {
  private static final int MOST = 1000;
  private static final String NEGATIVE =
      " −1 stands for the highest that is possible, −2 for one less.";

  public static final Setting<String> PAIRS =
      Setting.choice(
          "sampler",
          "Sampler",
          List.of("pair", "original-pair", "random-walk", "random"),
          "How a picture's partner is found. Only random needs no known factors.");
  public static final Setting<String> TRIPLETS =
      Setting.choice(
          "sampler",
          "Sampler",
          List.of("distance", "triplet", "random-walk", "random"),
          "How a picture's nearer and farther partners are found. Only random needs no known factors.");
  static final Setting<String> FACTORS =
      Setting.columns(
          "factors",
          "Factors",
          "The columns that partners differ in. Empty takes all that have a few values.");
  static final Range CHANGED =
      new Range("changed", "factors changed", "Between a picture and its (nearer) partner.", 1, 1);
  static final Range RADIUS =
      new Range("radius", "levels moved", "By each factor that changes.", 1, -1);
  static final Range FAR_CHANGED =
      new Range(
          "far_changed",
          "factors changed, farther",
          "For the triplet sampler's farther partner.",
          0,
          -1);
  static final Range FAR_RADIUS =
      new Range(
          "far_radius",
          "levels moved, farther",
          "For the triplet sampler's farther partner.",
          0,
          -1);
  static final Setting<String> FAR_RULE =
      Setting.choice(
              "far_rule",
              "Farther partner",
              List.of("bounded-below", "offset", "random"),
              "Whether its ranges start no lower than what the nearer one drew, are added to that, or ignore it.")
          .folded();
  static final Setting<String> FAR_FACTORS =
      Setting.choice(
              "far_factors",
              "Farther partner's factors",
              List.of("shared", "independent"),
              "Whether those that it changes include the nearer one's.")
          .folded();
  static final Setting<String> ORDER =
      Setting.choice(
              "order",
              "Distance",
              List.of("scaled-l1", "l1", "scaled-l2", "l2", "count", "count-then-l1", "none"),
              "Decides which partner is nearer, for the distance and triplet samplers. Scaled gives each factor a range of 1.")
          .folded();
  static final Setting<Double> LABEL_NOISE =
      Setting.decimal(
              "label_noise",
              "Label noise",
              0,
              0,
              1,
              "The chance that the nearer and farther partners are swapped.")
          .folded();
  static final Setting<Integer> WALK =
      Setting.integer(
              "walk",
              "Longest walk",
              8,
              1,
              MOST,
              "The most steps of a random walk to the (nearer) partner.")
          .folded();
  static final Setting<Integer> FAR_WALK =
      Setting.integer(
              "far_walk",
              "Longest walk on",
              32,
              1,
              MOST,
              "The most steps from there to the farther one.")
          .folded();

  public static final List<Setting<?>> FOR_PAIRS =
      List.of(PAIRS, FACTORS, CHANGED.least, CHANGED.most, RADIUS.least, RADIUS.most, WALK);
  public static final List<Setting<?>> FOR_TRIPLETS =
      List.of(
          TRIPLETS,
          FACTORS,
          ORDER,
          LABEL_NOISE,
          CHANGED.least,
          CHANGED.most,
          RADIUS.least,
          RADIUS.most,
          FAR_CHANGED.least,
          FAR_CHANGED.most,
          FAR_RADIUS.least,
          FAR_RADIUS.most,
          FAR_RULE,
          FAR_FACTORS,
          WALK,
          FAR_WALK);

  /** Two settings that bound a whole number. */
  static final class Range {
    final Setting<Integer> least;
    final Setting<Integer> most;

    Range(String name, String label, String help, int low, int high) {
      least = Setting.integer(name + "_least", "Fewest " + label, low, -MOST, MOST, help).folded();
      most =
          Setting.integer(name + "_most", "Most " + label, high, -MOST, MOST, help + NEGATIVE)
              .folded();
    }

    /** Returns the bounds where the number can be {@code highest} at most. */
    Bounds in(Settings settings, int highest) {
      return Bounds.within(
          resolved(settings.get(least), highest), resolved(settings.get(most), highest), highest);
    }

    private static int resolved(int bound, int highest) {
      return bound < 0 ? highest + 1 + bound : bound;
    }
  }

  /** A closed range that is never empty. */
  record Bounds(int least, int most) {
    static Bounds within(int least, int most, int highest) {
      int low = Math.max(0, Math.min(highest, least));
      return new Bounds(low, Math.max(low, Math.min(highest, most)));
    }

    int draw(SplittableRandom random) {
      return random.nextInt(least, most + 1);
    }
  }

  private SamplerSettings() {}
}
