package dev.latentlens.viz.scatter;

import dev.latentlens.viz.style.Palette;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The colour of every point, and its key.
 *
 * @param classes for categories, their names; otherwise empty
 * @param low for numbers, the value at the start of the ramp; otherwise NaN
 */
public record Colouring(
    int[] colours, List<String> classes, double low, double high, boolean hasMissing) {
  public static Colouring plain(int count) {
    int[] colours = new int[count];
    Arrays.fill(colours, 0xFF3D8BD9);
    return new Colouring(colours, List.of(), Double.NaN, Double.NaN, false);
  }

  /** Colours by numbers, or by indices into {@code classes} if there are any. NaN is missing. */
  public static Colouring of(float[] values, List<String> classes) {
    DoubleSummaryStatistics range =
        IntStream.range(0, values.length)
            .mapToDouble(i -> values[i])
            .filter(Double::isFinite)
            .summaryStatistics();
    double spread = range.getMax() - range.getMin();
    int[] table =
        classes.isEmpty()
            ? IntStream.range(0, 256).map(i -> Palette.sequential(i / 255.0)).toArray()
            : IntStream.range(0, classes.size())
                .map(i -> Palette.category(i, classes.size()))
                .toArray();
    int[] colours = new int[values.length];
    for (int i = 0; i < colours.length; i++) {
      double index =
          !classes.isEmpty()
              ? values[i]
              : spread > 0 ? 255 * (values[i] - range.getMin()) / spread : 128;
      colours[i] = Float.isFinite(values[i]) ? table[(int) index] : Palette.MISSING;
    }
    boolean ramp = classes.isEmpty() && range.getCount() > 0;
    return new Colouring(
        colours,
        classes,
        ramp ? range.getMin() : Double.NaN,
        ramp ? range.getMax() : Double.NaN,
        range.getCount() < values.length);
  }
}
