package dev.latentlens.training.autoencoder;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Draws triplets from a batch, orders them by how far apart their pictures are, and keeps some. */
final class Mining {
  private static final String ANY = "random";
  private static final List<String> MODES =
      List.of("none", "hard-negative", "hard-positive", "easy-positive", "semi-hard");
  private static final Setting<Integer> TRIPLETS =
      Setting.integer(
              "triplets", "Triplets", 512, 1, 100_000, "How many are drawn from each batch.")
          .folded();
  private static final Setting<String> MODE =
      Setting.choice(
              "mining",
              "Mining",
              Stream.concat(MODES.stream(), Stream.of(ANY)).toList(),
              "Which of them are kept. Random draws one of the ways for each step.")
          .folded();
  private static final Setting<Double> SHARE =
      Setting.decimal(
              "mining_share", "Share kept", 0.1, 0, 1, "By the hard and easy ways of mining.")
          .folded();
  private static final Setting<String> DISTANCE =
      Setting.choice(
              "picture_distance",
              "Picture distance",
              List.of("mse", "mae"),
              "The mean squared or absolute difference of the pixels.")
          .folded();
  private static final Setting<Integer> BLUR =
      Setting.integer(
          "distance_blur",
          "Blur before it",
          0,
          0,
          256,
          "The radius of a box blur. Without one, objects that do not overlap are all equally far apart.");
  static final List<Setting<?>> SETTINGS = List.of(BLUR, DISTANCE, TRIPLETS, MODE, SHARE);

  /** Three rows of a batch, and the distances of the partners' pictures from the anchor's. */
  record Triplet(int anchor, int near, int far, double toNear, double toFar) {}

  private Mining() {}

  static List<Triplet> draw(Tensor images, Settings settings, SplittableRandom random) {
    int count = images.size(0);
    int power = settings.get(DISTANCE).equals("mse") ? 2 : 1;
    Tensor flat = Blur.apply(images, Blur.BOX, settings.get(BLUR)).reshape(count, -1);
    int length = flat.size(1);
    float[] norms = Operators.rowDistances(flat, power).toArray();
    List<Triplet> triplets = new ArrayList<>();
    for (long left = Math.min(settings.get(TRIPLETS), (long) count * count * count);
        left > 0;
        left--) {
      int anchor = random.nextInt(count);
      int first = random.nextInt(count);
      int second = random.nextInt(count);
      double toFirst = Math.pow(norms[anchor * count + first], power) / length;
      double toSecond = Math.pow(norms[anchor * count + second], power) / length;
      triplets.add(
          toFirst > toSecond
              ? new Triplet(anchor, second, first, toSecond, toFirst)
              : new Triplet(anchor, first, second, toFirst, toSecond));
    }
    return kept(triplets, settings, random);
  }

  /** Keeps them all if mining would leave none. */
  static List<Triplet> kept(List<Triplet> triplets, Settings settings, SplittableRandom random) {
    double margin = TripletLoss.margin(settings);
    Function<ToDoubleFunction<Triplet>, List<Triplet>> lowest =
        key ->
            triplets.stream()
                .sorted(Comparator.comparingDouble(key))
                .limit((long) (settings.get(SHARE) * triplets.size()))
                .toList();
    List<Triplet> kept =
        switch (settings.get(MODE).equals(ANY)
            ? MODES.get(random.nextInt(MODES.size()))
            : settings.get(MODE)) {
          case "hard-negative" -> lowest.apply(Triplet::toFar);
          case "hard-positive" -> lowest.apply(triplet -> -triplet.toNear());
          case "easy-positive" -> lowest.apply(Triplet::toNear);
          case "semi-hard" ->
              triplets.stream()
                  .filter(triplet -> triplet.toNear() < triplet.toFar() && triplet.toFar() < margin)
                  .toList();
          default -> triplets;
        };
    return kept.isEmpty() ? triplets : kept;
  }
}
