package dev.latentlens.viz.scatter;

import dev.latentlens.viz.style.Palette;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The colour of every point, and its key.
 *
 * @param classes for categories, their names; otherwise empty
 * @param low the value at the start of the ramp, or NaN if there is none
 * @param histogram the counts of equal bins from there to {@code high}
 */
public record Colouring(
    int[] colours,
    List<String> classes,
    double low,
    double high,
    int[] histogram,
    boolean hasMissing) {
  /** More classes than this are shown as a ramp. */
  static final int MOST_SWATCHES = 12;

  private static final int SHADES = 256;
  private static final int BINS = 32;
  private static final int FAINT_GREY = 0x2A171819; // Premultiplied.

  public static Colouring plain(int count) {
    int[] colours = new int[count];
    Arrays.fill(colours, 0xFF3D8BD9);
    return new Colouring(colours, List.of(), Double.NaN, Double.NaN, new int[0], false);
  }

  /** Colours by numbers, or by indices into {@code classes} if there are any. NaN is missing. */
  public static Colouring of(float[] values, List<String> classes) {
    PlotAxis.Range range = PlotAxis.Range.of(values);
    boolean named = !classes.isEmpty();
    double low = named ? 0 : range.min();
    double high = named ? classes.size() - 1 : range.max();
    int[] table =
        named
            ? IntStream.range(0, classes.size())
                .map(i -> Palette.category(i, classes.size()))
                .toArray()
            : IntStream.range(0, SHADES).map(i -> Palette.sequential(i / (SHADES - 1.0))).toArray();
    int[] colours = new int[values.length];
    int[] histogram = new int[named ? Math.min(BINS, classes.size()) : BINS];
    double scale = high > low ? 1 / (high - low) : 0;
    for (int i = 0; i < colours.length; i++) {
      if (Float.isFinite(values[i])) {
        double share = scale > 0 ? (values[i] - low) * scale : 0.5;
        colours[i] = table[(int) (named ? values[i] : share * (SHADES - 1))];
        histogram[Math.min(histogram.length - 1, (int) (share * histogram.length))]++;
      } else {
        colours[i] = Palette.MISSING;
      }
    }
    boolean ramp = named ? classes.size() > MOST_SWATCHES : range.count() > 0;
    return new Colouring(
        colours,
        classes,
        ramp ? low : Double.NaN,
        ramp ? high : Double.NaN,
        histogram,
        range.count() < values.length);
  }

  /** Returns the colours with every point but the chosen ones faint, or else not drawn at all. */
  public int[] highlighting(BitSet chosen, boolean hideRest) {
    int[] result = new int[colours.length];
    Arrays.fill(result, hideRest ? 0 : FAINT_GREY);
    for (int i = chosen.nextSetBit(0); i >= 0 && i < result.length; i = chosen.nextSetBit(i + 1)) {
      result[i] = colours[i];
    }
    return result;
  }
}
