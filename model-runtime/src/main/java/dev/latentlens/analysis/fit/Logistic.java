package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Softmax regression that minimises ½‖w‖² plus the summed log loss, in 100 steps of L-BFGS. */
public final class Logistic {
  private static final int STEPS = 100;
  private static final int MEMORY = 10;
  private static final int MOST_HALVINGS = 50;
  private static final double LEVEL = 1e-4;

  private record Point(double[] weights, double loss, double[] gradient) {}

  /** A step, and how the gradient changed over it. */
  private record Secant(double[] step, double[] change) {}

  private final Matrix codes;
  private final int[] labels;
  private final int classes;
  private final double[] weights;

  public Logistic(Matrix codes, int[] labels, int classes, Progress progress) {
    this.codes = codes;
    this.labels = labels;
    this.classes = classes;
    Point point = at(new double[classes * (codes.width() + 1)]);
    Deque<Secant> recent = new ArrayDeque<>();
    for (int step = 0;
        step < STEPS && Arrays.stream(point.gradient).anyMatch(slope -> Math.abs(slope) > LEVEL);
        step++) {
      progress.report("Fitting", step, STEPS);
      Point next = descend(point, uphill(point.gradient, recent));
      Secant secant =
          new Secant(
              plus(next.weights, -1, point.weights), plus(next.gradient, -1, point.gradient));
      if (!(dot(secant.step, secant.change) > 0)) {
        break;
      }
      recent.addFirst(secant);
      if (recent.size() > MEMORY) {
        recent.removeLast();
      }
      point = next;
    }
    weights = point.weights;
  }

  /** Multiplies the gradient by the inverse Hessian that the recent steps imply. */
  private static double[] uphill(double[] gradient, Deque<Secant> recent) {
    List<Secant> secants = List.copyOf(recent);
    double[] shares = new double[secants.size()];
    double[] direction = gradient;
    for (int i = 0; i < shares.length; i++) {
      shares[i] =
          dot(secants.get(i).step, direction) / dot(secants.get(i).step, secants.get(i).change);
      direction = plus(direction, -shares[i], secants.get(i).change);
    }
    double scale =
        secants.stream()
            .mapToDouble(
                newest -> dot(newest.step, newest.change) / dot(newest.change, newest.change))
            .findFirst()
            .orElse(1 / Math.sqrt(dot(gradient, gradient)));
    direction = plus(new double[gradient.length], scale, direction);
    for (int i = shares.length - 1; i >= 0; i--) {
      Secant secant = secants.get(i);
      direction =
          plus(
              direction,
              shares[i] - dot(secant.change, direction) / dot(secant.step, secant.change),
              secant.step);
    }
    return direction;
  }

  private Point descend(Point from, double[] uphill) {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double length = Math.scalb(1.0, -halvings);
      Point next = at(plus(from.weights, -length, uphill));
      if (next.loss <= from.loss - LEVEL * length * dot(from.gradient, uphill)) {
        return next;
      }
    }
    return from;
  }

  private Point at(double[] tried) {
    int width = codes.width();
    // Two classes' rows are each half of one weight vector, whose penalty this keeps.
    double penalty = classes == 2 ? 2 : 1;
    double[] gradient = new double[tried.length];
    Arrays.setAll(gradient, i -> i % (width + 1) == width ? 0 : penalty * tried[i]);
    double loss = dot(gradient, tried) / 2;
    for (int row = 0; row < labels.length; row++) {
      double[] errors = chances(tried, codes, row);
      loss -= Math.log(Math.max(Double.MIN_NORMAL, errors[labels[row]]));
      errors[labels[row]] -= 1;
      for (int k = 0; k < classes; k++) {
        for (int d = 0; d < width; d++) {
          gradient[k * (width + 1) + d] += errors[k] * codes.values()[row * width + d];
        }
        gradient[k * (width + 1) + width] += errors[k];
      }
    }
    return new Point(tried, loss, gradient);
  }

  /** Returns each class's probability for a row of any codes. */
  public double[] chances(Matrix any, int row) {
    return chances(weights, any, row);
  }

  /** Does the same under weights that have, for each class, one for each dimension and a bias. */
  public static double[] chances(double[] tried, Matrix any, int row) {
    int width = any.width();
    double[] scores = new double[tried.length / (width + 1)];
    for (int k = 0; k < scores.length; k++) {
      double score = tried[k * (width + 1) + width];
      for (int d = 0; d < width; d++) {
        score += tried[k * (width + 1) + d] * any.values()[row * width + d];
      }
      scores[k] = score;
    }
    return softmax(scores);
  }

  public double accuracy(Matrix any, int[] truth) {
    return Fit.accuracy(
        IntStream.range(0, truth.length)
            .mapToDouble(row -> Fit.highest(chances(any, row)))
            .toArray(),
        truth);
  }

  /** Turns scores into probabilities, in place. */
  public static double[] softmax(double[] scores) {
    double highest = scores[Fit.highest(scores)];
    double total = 0;
    for (int k = 0; k < scores.length; k++) {
      scores[k] = Math.exp(scores[k] - highest);
      total += scores[k];
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] /= total;
    }
    return scores;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] plus(double[] a, double times, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + times * b[i]).toArray();
  }
}
