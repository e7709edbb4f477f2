package dev.latentlens.analysis.metric;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Items in random order, each with a class, a code and perhaps a thumbnail. */
final class ClassifiedSample {
  final Matrix codes;
  final int[] labels;
  final int classes;
  private final Trial.Source source;
  private final int[] items;
  private @Nullable Matrix thumbnails;

  ClassifiedSample(Trial.Source source, int[] rows, Classes label) {
    this.source = source;
    int[] all = source.items();
    items = Arrays.stream(rows).map(row -> all[row]).toArray();
    codes = source.codes().select(rows);
    labels = label.of(items);
    classes = label.size();
  }

  Optional<Matrix> thumbnails(Progress progress) {
    if (thumbnails == null) {
      thumbnails =
          source
              .pictures()
              .filter(dataset -> dataset.cube().isEmpty())
              .map(dataset -> Thumbnails.codes(dataset, items, progress))
              .orElse(null);
    }
    return Optional.ofNullable(thumbnails);
  }

  double majorityRate() {
    int[] counts = new int[classes];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    return (double) Arrays.stream(counts).max().orElseThrow() / labels.length;
  }
}
