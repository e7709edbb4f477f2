package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.Neighbours;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.fit.Logistic;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How well a simple classifier reads a class off the codes, over five folds, beside thumbnails. */
abstract class ClassAccuracy extends Metric {
  private static final int FOLDS = 5;

  private ClassAccuracy(String name, String title, String meaning) {
    super(
        name,
        title,
        List.of(
            Measure.higher(name + "_accuracy", meaning),
            Measure.neutral(
                name + "_baseline",
                "The same from "
                    + Thumbnails.NAME
                    + " or, with no pictures, the share of the commonest class.")));
  }

  /** Returns the class that it gives each tested row. */
  abstract int[] predict(
      Matrix fitted,
      int[] labels,
      int classes,
      Matrix tested,
      Neighbours.Metric metric,
      Progress progress);

  @Override
  final void fill(Sheet sheet, Trial trial, Progress progress) {
    ClassifiedSample sample = trial.classified();
    double accuracy = accuracy(sample.codes, sample, trial.source.metric(), trial.effort, progress);
    Optional<Matrix> thumbnails = sample.thumbnails(progress);
    double trivial =
        thumbnails
            .map(
                codes ->
                    accuracy(codes, sample, Neighbours.Metric.EUCLIDEAN, trial.effort, progress))
            .orElse(sample.majorityRate());
    if (accuracy == 1) {
      sheet.put(measures().get(0), accuracy);
      sheet.put(measures().get(1), trivial);
      return;
    }
    sheet.compare(
        measures().get(0),
        accuracy,
        measures().get(1),
        trivial,
        thumbnails.isPresent() ? Thumbnails.NAME : "guessing the commonest class",
        trial.source.isPretrained()
            ? "try a size of 224 or another backbone, and check the labels"
            : "for photographs try the method pretrained, and otherwise more steps or more dimensions");
  }

  private double accuracy(
      Matrix codes,
      ClassifiedSample sample,
      Neighbours.Metric metric,
      Effort effort,
      Progress progress) {
    int right = 0;
    int tested = 0;
    for (int fold = 0; fold < FOLDS && tested < effort.test; fold++) {
      int held = fold;
      int[] fitted =
          IntStream.range(0, codes.rows())
              .filter(row -> row % FOLDS != held)
              .limit(effort.training)
              .toArray();
      int[] test =
          IntStream.range(0, codes.rows())
              .filter(row -> row % FOLDS == held)
              .limit(effort.test - tested)
              .toArray();
      int[] predicted =
          predict(
              codes.select(fitted),
              Arrays.stream(fitted).map(row -> sample.labels[row]).toArray(),
              sample.classes,
              codes.select(test),
              metric,
              progress);
      right +=
          (int)
              IntStream.range(0, test.length)
                  .filter(i -> predicted[i] == sample.labels[test[i]])
                  .count();
      tested += test.length;
    }
    return (double) right / tested;
  }

  /**
   * A vote of the ten nearest. Of classes with as many votes, the one that got there first wins.
   */
  static final class Knn extends ClassAccuracy {
    private static final int NEIGHBOURS = 10;
    private static final int CHUNK = 200;

    Knn() {
      super(
          "knn",
          "Class by neighbours",
          "How often an item's ten nearest neighbours vote for its class.");
    }

    @Override
    int[] predict(
        Matrix fitted,
        int[] labels,
        int classes,
        Matrix tested,
        Neighbours.Metric metric,
        Progress progress) {
      Matrix known = metric.euclidean(fitted);
      Matrix asked = metric.euclidean(tested);
      int[] predicted = new int[tested.rows()];
      for (int first = 0; first < predicted.length; first += CHUNK) {
        progress.report("Finding neighbours", first, predicted.length);
        IntStream.range(first, Math.min(predicted.length, first + CHUNK))
            .parallel()
            .forEach(
                row ->
                    predicted[row] =
                        vote(
                            Neighbours.of(
                                    known, asked.row(row), NEIGHBOURS, Neighbours.Metric.EUCLIDEAN)
                                .rows(),
                            labels,
                            classes));
      }
      return predicted;
    }

    private static int vote(int[] nearest, int[] labels, int classes) {
      int[] votes = new int[classes];
      int winner = 0;
      for (int row : nearest) {
        votes[labels[row]]++;
        winner = votes[labels[row]] > votes[winner] ? labels[row] : winner;
      }
      return winner;
    }
  }

  /** Logistic regression. One scale serves all dimensions, so that a rotation changes nothing. */
  static final class Linear extends ClassAccuracy {
    /** Bounds a fit to some seconds for wide codes with many classes. */
    private static final long MAX_PRODUCTS = 20_000_000;

    private static final int MIN_ROWS_A_CLASS = 10;

    Linear() {
      super(
          "linear",
          "Class by a linear probe",
          "How often a linear classifier of the codes finds a held-out item's class.");
    }

    @Override
    int[] predict(
        Matrix fitted,
        int[] labels,
        int classes,
        Matrix tested,
        Neighbours.Metric metric,
        Progress progress) {
      int rows =
          (int)
              Math.min(
                  labels.length,
                  Math.max(
                      (long) MIN_ROWS_A_CLASS * classes, MAX_PRODUCTS / classes / fitted.width()));
      List<Moments> moments = Moments.byColumn(fitted);
      double scale =
          Math.sqrt(
              Math.max(
                  1e-30, moments.stream().mapToDouble(Moments::variance).average().orElseThrow()));
      Logistic probe =
          new Logistic(
              Moments.centred(fitted.slice(0, rows), moments, scale),
              Arrays.copyOf(labels, rows),
              classes,
              progress);
      Matrix asked = Moments.centred(tested, moments, scale);
      return IntStream.range(0, asked.rows())
          .map(row -> Fit.highest(probe.chances(asked, row)))
          .toArray();
    }
  }
}
