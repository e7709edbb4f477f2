package dev.latentlens.shortcuts;

import dev.latentlens.analysis.LabelledCodes;
import dev.latentlens.analysis.LinearClassifier;
import dev.latentlens.data.Classes;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What is left of a label's predictability once the dimensions marked as shortcuts are taken out.
 *
 * @param accuracy of a linear classifier fitted again on the other dimensions
 * @param shortcutAccuracy of one fitted on the marked dimensions alone
 * @param disagreements the items that the latter gets clearly wrong, the clearest first
 * @param hardCases how the classifiers do on the held-out ones among those, if there are any
 */
public record Removal(
    List<Integer> dimensions,
    double accuracy,
    double shortcutAccuracy,
    List<Disagreement> disagreements,
    Optional<HardCases> hardCases) {
  /** How much likelier another class must be. With less, an item merely lies between two. */
  private static final double CLEAR_ODDS = 10;

  /** An item whose label is one class while the shortcut suggests another. */
  public record Disagreement(int item, String label, String suggested, double confidence) {}

  /** The accuracy with and without the shortcut, where it points the wrong way. */
  public record HardCases(int count, double accuracyWith, double accuracyWithout) {}

  public static Removal of(Ranking ranking, List<Integer> marked, Progress progress) {
    LabelledCodes data = ranking.data();
    LinearClassifier rest = fit(data, d -> !marked.contains(d), progress);
    LinearClassifier shortcut = fit(data, marked::contains, progress);
    double[] odds =
        IntStream.range(0, data.labels().length)
            .mapToDouble(row -> oddsAgainst(shortcut, row, data.labels()[row]))
            .toArray();
    IntPredicate misled = row -> odds[row] >= CLEAR_ODDS;
    List<String> names = ranking.label().names();
    int[] hard = Arrays.stream(data.test()).filter(misled).toArray();
    return new Removal(
        marked,
        rest.accuracy(data.test()),
        shortcut.accuracy(data.test()),
        IntStream.range(0, data.labels().length)
            .filter(misled)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -odds[row]))
            .map(
                row -> {
                  int suggested = shortcut.predict(row);
                  return new Disagreement(
                      ranking.items()[row],
                      names.get(data.labels()[row]),
                      names.get(suggested),
                      shortcut.probabilities(row)[suggested]);
                })
            .toList(),
        hard.length == 0
            ? Optional.empty()
            : Optional.of(
                new HardCases(
                    hard.length, ranking.classifier().accuracy(hard), rest.accuracy(hard))));
  }

  private static double oddsAgainst(LinearClassifier classifier, int row, int label) {
    double[] chances = classifier.probabilities(row);
    return label == Classes.MISSING
        ? 0
        : Arrays.stream(chances).max().orElseThrow() / chances[label];
  }

  private static LinearClassifier fit(LabelledCodes data, IntPredicate kept, Progress progress) {
    return LinearClassifier.fit(
        data.with(
            data.codes().columns(IntStream.range(0, data.codes().width()).filter(kept).toArray())),
        progress);
  }
}
