package dev.latentlens.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A linear support vector machine on one dimension: each class against the rest, with the squared
 * hinge loss, C = 0.01, balanced classes, and an intercept that is penalised too.
 */
public final class Svm {
  private static final double COST = 0.01;
  private static final int MOST_STEPS = 200;
  private static final double SETTLED = 1e-9;

  private record Line(double slope, double intercept) {
    double at(double value) {
      return slope * value + intercept;
    }
  }

  /** The loss at a line, and Newton's step from there. */
  private record Descent(double loss, Line step) {}

  private final float[] values;
  private final int[] labels;
  private final List<Optional<Line>> lines;

  public Svm(float[] values, int[] labels, int classes) {
    this.values = values;
    this.labels = labels;
    int[] counts = new int[classes];
    Arrays.stream(labels).forEach(label -> counts[label]++);
    long present = Arrays.stream(counts).filter(count -> count > 0).count();
    IntToDoubleFunction cost = k -> COST * labels.length / present / Math.max(1, counts[k]);
    // As in liblinear, the rest are weighted only if they are one class.
    lines =
        IntStream.range(0, classes)
            .mapToObj(
                k ->
                    counts[k] == 0
                        ? Optional.<Line>empty()
                        : Optional.of(
                            fit(
                                k,
                                cost.applyAsDouble(k),
                                classes == 2 ? cost.applyAsDouble(1 - k) : COST)))
            .toList();
  }

  private Line fit(int label, double own, double rest) {
    Line line = new Line(0, 0);
    Descent here = descent(line, label, own, rest);
    double length = 1;
    for (int step = 0;
        step < MOST_STEPS && length * Math.hypot(here.step.slope, here.step.intercept) > SETTLED;
        step++) {
      Line next =
          new Line(
              line.slope - length * here.step.slope, line.intercept - length * here.step.intercept);
      Descent there = descent(next, label, own, rest);
      if (there.loss < here.loss) {
        line = next;
        here = there;
        length = 1;
      } else {
        length /= 2;
      }
    }
    return line;
  }

  private Descent descent(Line line, int label, double own, double rest) {
    double loss = (line.slope * line.slope + line.intercept * line.intercept) / 2;
    double bySlope = line.slope;
    double byIntercept = line.intercept;
    double squares = 1;
    double cross = 0;
    double ones = 1;
    for (int row = 0; row < values.length; row++) {
      int side = labels[row] == label ? 1 : -1;
      double error = line.at(values[row]) - side;
      if (error * side < 0) {
        double weight = 2 * (side > 0 ? own : rest);
        loss += weight * error * error / 2;
        bySlope += weight * error * values[row];
        byIntercept += weight * error;
        squares += weight * values[row] * values[row];
        cross += weight * values[row];
        ones += weight;
      }
    }
    double determinant = squares * ones - cross * cross;
    return new Descent(
        loss,
        new Line(
            (ones * bySlope - cross * byIntercept) / determinant,
            (squares * byIntercept - cross * bySlope) / determinant));
  }

  public double accuracy(float[] tested, int[] truth) {
    return Fit.accuracy(
        IntStream.range(0, tested.length)
            .mapToDouble(
                row ->
                    Fit.highest(
                        lines.stream()
                            .mapToDouble(
                                line ->
                                    line.map(found -> found.at(tested[row]))
                                        .orElse(Double.NEGATIVE_INFINITY))
                            .toArray()))
            .toArray(),
        truth);
  }
}
