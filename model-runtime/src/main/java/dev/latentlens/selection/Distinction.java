package dev.latentlens.selection;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Codes;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one dimension or column differs between a selection and the other items.
 *
 * @param separation from 0 if they are alike to 1 if it tells them apart perfectly: the largest gap
 *     between the two cumulative distributions, or for classes between the shares of any set of
 *     them
 * @param dimension its number, or −1 for a column
 * @param level for classes, the one that the selection has most in excess; otherwise empty
 * @param inside the selection's median, or its share of that class
 * @param outside the same for the rest
 */
public record Distinction(
    String name, int dimension, double separation, String level, double inside, double outside) {
  /** The most items of either side that are compared. */
  public static final int MOST_ITEMS = 20_000;

  private static final int MOST_VALUES = 4_000_000;

  /** Ranks the dimensions and columns, the most telling first. With no rest, there are none. */
  public static List<Distinction> rank(BitSet selected, Filters space, Progress progress) {
    BitSet rest = (BitSet) selected.clone();
    rest.flip(0, space.count());
    List<Distinction> found = new ArrayList<>();
    int[] inside = sample(selected, MOST_ITEMS);
    int[] outside = sample(rest, MOST_ITEMS);
    for (Column column : space.columns()) {
      progress.report("Comparing", found.size(), 0);
      float[] a = known(column.values(inside));
      float[] b = known(column.values(outside));
      if (column.kind() != Column.Kind.TEXT && a.length > 0 && b.length > 0) {
        found.add(
            column.kind() == Column.Kind.NUMBER
                ? ofNumbers(column.name(), -1, a, b)
                : ofClasses(column, a, b));
      }
    }
    Codes codes = space.codes();
    int most = Math.min(MOST_ITEMS, Math.max(100, MOST_VALUES / codes.values().width()));
    Matrix a = codes.values().select(sample(codes.rowsOf(selected), most));
    Matrix b = codes.values().select(sample(codes.rowsOf(rest), most));
    for (int d = 0; d < a.width() && a.rows() > 0 && b.rows() > 0; d++) {
      progress.report("Comparing", d, a.width());
      found.add(ofNumbers(space.notes().nameOf(d), d, known(a.column(d)), known(b.column(d))));
    }
    found.sort(Comparator.comparingDouble(Distinction::separation).reversed());
    return found;
  }

  private static int[] sample(BitSet set, int most) {
    int[] all = set.stream().toArray();
    return Arrays.stream(Seeds.sample(all.length, most)).map(i -> all[i]).toArray();
  }

  /** Sorts values and drops the missing ones, which sort last. */
  private static float[] known(float[] values) {
    Arrays.sort(values);
    return Arrays.copyOf(
        values,
        (int) IntStream.range(0, values.length).filter(i -> !Float.isNaN(values[i])).count());
  }

  private static Distinction ofNumbers(String name, int dimension, float[] a, float[] b) {
    return new Distinction(
        name, dimension, Distributions.kolmogorov(a, b), "", median(a), median(b));
  }

  private static double median(float[] sorted) {
    return ((double) sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private static Distinction ofClasses(Column column, float[] a, float[] b) {
    double[] inside = shares(a, column.levels().size());
    double[] outside = shares(b, column.levels().size());
    double[] excess =
        IntStream.range(0, inside.length).mapToDouble(k -> inside[k] - outside[k]).toArray();
    int most = IntStream.range(0, excess.length).reduce(0, (x, y) -> excess[y] > excess[x] ? y : x);
    return new Distinction(
        column.name(),
        -1,
        Arrays.stream(excess).filter(gap -> gap > 0).sum(),
        column.levels().get(most),
        inside[most],
        outside[most]);
  }

  private static double[] shares(float[] values, int classes) {
    int[] counts = new int[classes];
    for (float value : values) {
      counts[(int) value]++;
    }
    return Arrays.stream(counts).mapToDouble(count -> (double) count / values.length).toArray();
  }
}
