package dev.latentlens.analysis;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the data is spread along one latent dimension.
 *
 * @param usage the KL divergence in nats if the model has a posterior, else the share of variance
 * @param used whether the model keeps anything in this dimension
 * @param low the value that 0.5% of the items lie below
 * @param high the value that 0.5% of the items lie above
 * @param from the start of the slider and of its histogram
 * @param to their end
 */
public record Dimension(
    int index,
    double usage,
    boolean used,
    double mean,
    double deviation,
    double low,
    double high,
    double from,
    double to,
    int[] histogram) {
  private static final int BINS = 48;
  private static final double USED_NATS = 0.05;
  private static final double USED_SHARE = 0.002;

  /** Sorting every value of a million rows would take seconds, and only place the sliders' ends. */
  private static final int MOST_SORTED = 20_000;

  /** Describes each dimension, in the order of their numbers. */
  public static List<Dimension> of(Matrix codes, float[] kl) {
    boolean posterior = kl.length > 0;
    List<Moments> moments = Moments.byColumn(codes);
    double variance = moments.stream().mapToDouble(Moments::variance).sum();
    double[] usage =
        IntStream.range(0, codes.width())
            .mapToDouble(
                d -> posterior ? kl[d] : variance > 0 ? moments.get(d).variance() / variance : 0)
            .toArray();
    double threshold = posterior ? USED_NATS : USED_SHARE * Arrays.stream(usage).max().orElse(0);
    // An untrained model uses nothing yet, and folding everything away would leave an empty panel.
    boolean none = Arrays.stream(usage).noneMatch(value -> value > threshold);
    Matrix sample = codes.select(Seeds.sample(codes.rows(), MOST_SORTED));
    return counting(
        IntStream.range(0, codes.width())
            .parallel()
            .mapToObj(
                d ->
                    describe(
                        d,
                        sample.column(d),
                        usage[d],
                        none || usage[d] > threshold,
                        moments.get(d),
                        posterior))
            .toList(),
        codes);
  }

  /** Describes a dimension for which there is no data, by the standard normal prior. */
  public static Dimension ofPrior(int index) {
    return new Dimension(index, Double.NaN, true, 0, 1, -2.5, 2.5, -3, 3, new int[0]);
  }

  /** Returns this for an abundance. With no usage, it keeps its place when ranked. */
  public Dimension share() {
    return new Dimension(index, Double.NaN, true, mean, deviation, 0, 1, 0, 1, new int[0]);
  }

  /** Returns this with room for the standard normal prior, however little of it the items use. */
  public Dimension withPrior() {
    return new Dimension(
        index,
        Double.NaN,
        true,
        mean,
        deviation,
        Math.min(-2, low),
        Math.max(2, high),
        Math.min(-3, from),
        Math.max(3, to),
        new int[0]);
  }

  /** Returns this for a code that is drawn evenly from ±1, whatever is seen in the data. */
  public Dimension uniform() {
    boolean seen = histogram.length > 0;
    return new Dimension(
        index,
        usage,
        true,
        mean,
        deviation,
        -1,
        1,
        seen ? Math.min(-1, from) : -1,
        seen ? Math.max(1, to) : 1,
        new int[0]);
  }

  private static Dimension describe(
      int index, float[] values, double usage, boolean used, Moments moments, boolean posterior) {
    Arrays.sort(values);
    int tail = values.length / 200;
    double low = values[tail];
    double high = values[values.length - 1 - tail];
    double margin = high > low ? 0.2 * (high - low) : 1;
    // A dimension that the model ignores has no spread to walk along, but the prior has.
    boolean collapsed = posterior && usage <= USED_NATS;
    return new Dimension(
        index,
        usage,
        used,
        moments.mean(),
        Math.sqrt(moments.variance()),
        collapsed ? -2.5 : low,
        collapsed ? 2.5 : high,
        posterior ? Math.min(-3, low - margin) : low - margin,
        posterior ? Math.max(3, high + margin) : high + margin,
        new int[0]);
  }

  /** Returns the same dimensions with histograms of some rows of any codes, from one pass. */
  public static List<Dimension> counting(List<Dimension> dimensions, Matrix codes, BitSet rows) {
    int[] indices = dimensions.stream().mapToInt(Dimension::index).toArray();
    float[] starts = new float[indices.length];
    float[] scales = new float[indices.length];
    for (int i = 0; i < indices.length; i++) {
      starts[i] = (float) dimensions.get(i).from;
      scales[i] = (float) (BINS / (dimensions.get(i).to - starts[i]));
    }
    int[] counts = new int[indices.length * BINS];
    float[] values = codes.values();
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      int offset = row * codes.width();
      for (int i = 0; i < indices.length; i++) {
        float bin = (values[offset + indices[i]] - starts[i]) * scales[i];
        if (bin >= 0 && bin < BINS) {
          counts[i * BINS + (int) bin]++;
        }
      }
    }
    return IntStream.range(0, indices.length)
        .mapToObj(i -> dimensions.get(i).with(Arrays.copyOfRange(counts, i * BINS, (i + 1) * BINS)))
        .toList();
  }

  public static List<Dimension> counting(List<Dimension> dimensions, Matrix codes) {
    BitSet all = new BitSet();
    all.set(0, codes.rows());
    return counting(dimensions, codes, all);
  }

  private Dimension with(int[] counts) {
    return new Dimension(index, usage, used, mean, deviation, low, high, from, to, counts);
  }

  /** Returns evenly spaced values across the range that holds 99% of the items. */
  public double[] stops(int count) {
    return Distributions.spaced(low, high, count);
  }

  /** Sorts the most used first. */
  public static List<Dimension> ranked(List<Dimension> dimensions) {
    return dimensions.stream()
        .sorted(Comparator.comparingDouble(Dimension::usage).reversed())
        .toList();
  }
}
