package dev.latentlens.app.session;

import dev.latentlens.analysis.Correlation;
import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Variable;
import dev.latentlens.data.Dataset;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Two runs' codes of the same items, and how their most used dimensions go together. */
public record Pairing(
    List<Integer> first, List<Integer> second, int items, double[][] correlations) {
  private static final int MOST_DIMENSIONS = 24;
  private static final int CHECKED_NAMES = 50;

  /** Tells whether an item's number means the same in both. */
  public static boolean haveSameItems(Dataset first, Dataset second) {
    return first.count() == second.count()
        && first.origin().fingerprint().equals(second.origin().fingerprint())
        && Arrays.stream(Samples.of(first, CHECKED_NAMES))
            .allMatch(item -> first.nameOf(item).equals(second.nameOf(item)));
  }

  /** Returns Pearson's r over the items that both have encoded, if they have any in common. */
  public static Optional<Pairing> of(Space first, Space second, Progress progress) {
    if (!haveSameItems(first.dataset(), second.dataset())) {
      return Optional.empty();
    }
    int[] items =
        Arrays.stream(first.codes().items())
            .filter(item -> second.codes().rowOf(item) >= 0)
            .toArray();
    return Optional.of(
        new Pairing(
            used(first),
            used(second),
            items.length,
            Correlation.PEARSON.matrix(
                variables(first, items), variables(second, items), progress)));
  }

  private static List<Integer> used(Space space) {
    return Dimension.ranked(space.dimensions()).stream()
        .filter(Dimension::used)
        .limit(MOST_DIMENSIONS)
        .map(Dimension::index)
        .toList();
  }

  private static List<Variable> variables(Space space, int[] items) {
    int[] rows = Arrays.stream(items).map(space.codes()::rowOf).toArray();
    return used(space).stream()
        .map(d -> new Variable(space.codes().values().column(d), false).select(rows))
        .toList();
  }
}
