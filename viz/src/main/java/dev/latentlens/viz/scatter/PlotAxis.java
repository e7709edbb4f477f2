package dev.latentlens.viz.scatter;

import dev.latentlens.viz.style.Tick;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * One coordinate of every point. Building it takes a pass over them, so do that in the background.
 *
 * @param unit the coordinates, scaled so that the axis runs from −1 to 1; NaN is not drawn
 * @param classes the names of the values 0, 1, 2 and so on, if the axis is a category
 */
public record PlotAxis(
    String label, float[] unit, double centre, double half, List<String> classes) {
  /** Spans the values, and any other places that there must be room for. */
  public static PlotAxis of(String label, float[] values, List<String> classes, double... room) {
    Range range = Range.of(values);
    for (double place : room) {
      range =
          Double.isFinite(place)
              ? new Range(Math.min(range.min(), place), Math.max(range.max(), place), range.count())
              : range;
    }
    double centre = range.count() == 0 ? 0 : (range.min() + range.max()) / 2;
    double spread = range.max() > range.min() ? (range.max() - range.min()) / 2 : 1;
    double half = classes.isEmpty() ? spread * 1.06 : spread + 0.5;
    return new PlotAxis(label, new float[0], centre, half, classes).holding(values);
  }

  /** Returns an axis with no name and no points yet. */
  public static PlotAxis spanning(double from, double to) {
    return new PlotAxis("", new float[0], (from + to) / 2, (to - from) / 2, List.of());
  }

  /** The least and the greatest of some values that are finite, and how many those are. */
  record Range(double min, double max, int count) {
    static Range of(float[] values) {
      float min = Float.POSITIVE_INFINITY;
      float max = Float.NEGATIVE_INFINITY;
      int count = 0;
      for (float value : values) {
        if (Float.isFinite(value)) {
          min = value < min ? value : min;
          max = value > max ? value : max;
          count++;
        }
      }
      return new Range(min, max, count);
    }
  }

  /** Returns the same range with other points. */
  public PlotAxis holding(float[] values) {
    // Points of one class would hide each other on a line.
    SplittableRandom jitter = new SplittableRandom(0);
    float[] scaled = new float[values.length];
    for (int i = 0; i < scaled.length; i++) {
      double value = classes.isEmpty() ? values[i] : values[i] + jitter.nextDouble(-0.3, 0.3);
      scaled[i] = Double.isFinite(value) ? (float) ((value - centre) / half) : Float.NaN;
    }
    return new PlotAxis(label, scaled, centre, half, classes);
  }

  double toUnit(double value) {
    return (value - centre) / half;
  }

  double toValue(double position) {
    return centre + position * half;
  }

  /** Returns ticks for the part of the axis between two scaled positions. */
  List<Tick> ticks(double from, double to, int count) {
    if (classes.isEmpty()) {
      return Tick.between(toValue(from), toValue(to), count);
    }
    int first = (int) Math.max(0, Math.ceil(toValue(from)));
    int last = (int) Math.min(classes.size() - 1, Math.floor(toValue(to)));
    int stride = 1 + Math.max(0, last - first) / Math.max(1, 2 * count);
    return IntStream.iterate(first, i -> i <= last, i -> i + stride)
        .mapToObj(i -> new Tick(i, classes.get(i)))
        .toList();
  }
}
