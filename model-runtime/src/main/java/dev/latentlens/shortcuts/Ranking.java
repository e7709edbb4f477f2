package dev.latentlens.shortcuts;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.analysis.LabelledCodes;
import dev.latentlens.analysis.LinearClassifier;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Codes;
import dev.latentlens.model.ResNetAutoencoder;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much each dimension says about a label.
 *
 * @param items the item in each row of {@code data}
 * @param scores in the order of the dimensions' numbers
 */
public record Ranking(
    Classes label,
    int[] items,
    LabelledCodes data,
    List<Score> scores,
    LinearClassifier classifier,
    double accuracy) {

  /**
   * One dimension's two scores.
   *
   * @param mpwd the largest Wasserstein distance between two classes
   * @param farthest those two
   * @param predictiveness the sum over classes of the size of the linear classifier's weights
   */
  public record Score(int index, double mpwd, List<Integer> farthest, double predictiveness) {}

  public static Ranking of(Codes codes, List<Column> columns, Classes label, Progress progress) {
    LabelledCodes data = LabelledCodes.of(codes, columns, label::of, label.size(), label.name());
    LinearClassifier classifier = LinearClassifier.fit(data, progress);
    List<Score> scores = new ArrayList<>();
    for (int d = 0; d < data.codes().width(); d++) {
      progress.report("Comparing classes", d, data.codes().width());
      scores.add(score(data, classifier, d));
    }
    return new Ranking(
        label, codes.items(), data, scores, classifier, classifier.accuracy(data.test()));
  }

  private static Score score(LabelledCodes data, LinearClassifier classifier, int dimension) {
    float[][] values = data.byClass(dimension);
    double most = -1;
    List<Integer> pair = List.of();
    for (int a = 0; a < values.length; a++) {
      for (int b = a + 1; b < values.length; b++) {
        if (values[a].length > 0 && values[b].length > 0) {
          double distance = Distributions.wasserstein(values[a], values[b]);
          if (distance > most) {
            most = distance;
            pair = List.of(a, b);
          }
        }
      }
    }
    return new Score(
        dimension,
        most,
        pair,
        IntStream.range(0, data.classes())
            .mapToDouble(k -> Math.abs(classifier.weight(k, dimension)))
            .sum());
  }

  /** Sorts the dimensions by a score, highest first. */
  public List<Score> by(ToDoubleFunction<Score> score) {
    return scores.stream().sorted(Comparator.comparingDouble(score).reversed()).toList();
  }

  /** Returns a dimension's place under a score, from 1. */
  public int place(int dimension, ToDoubleFunction<Score> score) {
    return 1 + by(score).indexOf(scores.get(dimension));
  }

  /** Lists, as sentences, what a reader should know: items left out, and how the model deviates. */
  public List<String> caveats(Architecture architecture) {
    return Stream.of(label.gaps().map(gaps -> gaps + "."), deviation(architecture))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> deviation(Architecture architecture) {
    if (architecture instanceof ResNetAutoencoder resNet) {
      return resNet.pretrained()
          ? Optional.empty()
          : Optional.of(
              "Deviation from the paper: this ResNet-50 did not start from ImageNet weights.");
    }
    return Optional.of(
        "Deviation from the paper: "
            + (architecture instanceof Architecture.Imported
                ? "an imported model"
                : "a small encoder trained from scratch")
            + ", not an ImageNet ResNet-50.");
  }
}
