package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Salimans et al. (2016), with a classifier of the data's own classes in place of Inception. */
final class Inception extends Metric {
  private static final Measure SCORE =
      Measure.higher(
          "inception",
          "How many classes the generated pictures clearly show, from 1 up to the number that there are.");
  private static final Measure SPREAD =
      Measure.neutral("inception_kl_deviation", "How unevenly the pictures add to that.");
  private static final Measure CONFIDENCE =
      Measure.higher(
          "inception_confidence", "How sure the classifier is of a generated picture, on average.");
  private static final Measure IMBALANCE =
      Measure.lower(
          "inception_imbalance",
          "The nats by which the generated classes are from being equally common.");

  Inception() {
    super("inception", "Inception score", List.of(SCORE, SPREAD, CONFIDENCE, IMBALANCE));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    List<double[]> verdicts = trial.source.verdicts(5 * trial.effort.votes, progress);
    int classes = verdicts.get(0).length;
    double[] overall =
        IntStream.range(0, classes)
            .mapToDouble(
                k -> verdicts.stream().mapToDouble(chances -> chances[k]).average().orElseThrow())
            .toArray();
    double[] divergences =
        verdicts.stream()
            .mapToDouble(
                chances ->
                    IntStream.range(0, classes)
                        .filter(k -> chances[k] > 0)
                        .mapToDouble(k -> chances[k] * Math.log(chances[k] / overall[k]))
                        .sum())
            .toArray();
    double mean = Arrays.stream(divergences).average().orElseThrow();
    sheet.put(SCORE, Math.exp(mean));
    sheet.put(
        SPREAD,
        Math.sqrt(
            Arrays.stream(divergences)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow()));
    sheet.put(
        CONFIDENCE,
        verdicts.stream()
            .mapToDouble(chances -> chances[Fit.highest(chances)])
            .average()
            .orElseThrow());
    sheet.put(
        IMBALANCE,
        Math.max(
            0,
            Math.log(classes)
                - Information.entropy(verdicts.stream().mapToInt(Fit::highest).toArray())));
  }
}
