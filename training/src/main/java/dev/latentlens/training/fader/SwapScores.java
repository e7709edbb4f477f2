package dev.latentlens.training.fader;

import dev.latentlens.model.Attribute;
import dev.latentlens.model.Attributes;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.SavedModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How well one attribute of a Fader Network fades. The rates are shares of 1.
 *
 * @param items how many it was measured on
 * @param heldOut false if none were held out, so that those were trained on
 * @param swapAccuracy for each value, how often the judge sees it once it is set on a picture that
 *     had another
 * @param criticAccuracy how often the latent critic can still read the attribute off the code
 * @param majorityRate what guessing the commonest value would score
 * @param judgeAccuracy how often the judge is right about real pictures
 */
public record SwapScores(
    String attribute,
    int items,
    boolean heldOut,
    Map<String, Double> swapAccuracy,
    double criticAccuracy,
    double majorityRate,
    double judgeAccuracy) {
  static final String SWAP = "swap_accuracy";
  static final String CRITIC = "critic_accuracy";
  static final String MAJORITY = "majority_accuracy";
  static final String JUDGE = "judge_accuracy";
  static final String CLASSIFIER = "classifier_accuracy";

  static String key(String figure, Attribute attribute) {
    return figure + "[" + attribute.name() + "]";
  }

  static String key(String figure, Attribute attribute, String value) {
    return key(figure, attribute) + "[" + value + "]";
  }

  /** Reads from the log the last scores measured up to a model's step, if there are any yet. */
  public static List<SwapScores> of(SavedModel saved) {
    return saved.run().metrics().read().stream()
        .filter(
            line ->
                line.step() <= saved.step()
                    && line.values().containsKey(Measurement.VALIDATION + SWAP))
        .reduce((earlier, later) -> later)
        .stream()
        .flatMap(
            line ->
                Attributes.of(saved.model()).all().stream()
                    .map(attribute -> read(line, attribute, saved.run().manifest())))
        .toList();
  }

  private static SwapScores read(Measurement line, Attribute attribute, Manifest manifest) {
    Manifest.Split split = manifest.split();
    int most = new Fader().settingsOf(manifest).get(FaderSettings.ITEMS);
    Map<String, Double> swaps = new LinkedHashMap<>();
    for (String value : attribute.values()) {
      Optional.ofNullable(line.values().get(Measurement.VALIDATION + key(SWAP, attribute, value)))
          .ifPresent(share -> swaps.put(value, share));
    }
    return new SwapScores(
        attribute.name(),
        Math.min(most, split.validation() > 0 ? split.validation() : split.training()),
        split.validation() > 0,
        swaps,
        line.value(Measurement.VALIDATION + key(CRITIC, attribute)),
        line.value(Measurement.VALIDATION + key(MAJORITY, attribute)),
        line.value(Measurement.VALIDATION + key(JUDGE, attribute)));
  }
}
