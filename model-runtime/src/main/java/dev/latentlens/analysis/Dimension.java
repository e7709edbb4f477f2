package dev.latentlens.analysis;

import dev.latentlens.data.Matrix;
import java.util.Arrays;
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
    double low,
    double high,
    double from,
    double to,
    int[] histogram) {
  private static final int BINS = 48;
  private static final double USED_NATS = 0.05;
  private static final double USED_SHARE = 0.002;

  /** Describes each dimension, in the order of their numbers. */
  public static List<Dimension> of(Matrix codes, float[] kl) {
    boolean posterior = kl.length > 0;
    List<Moments> moments =
        IntStream.range(0, codes.width()).mapToObj(d -> Moments.of(codes.column(d))).toList();
    double variance = moments.stream().mapToDouble(Moments::variance).sum();
    double[] usage =
        IntStream.range(0, codes.width())
            .mapToDouble(
                d -> posterior ? kl[d] : variance > 0 ? moments.get(d).variance() / variance : 0)
            .toArray();
    double threshold = posterior ? USED_NATS : USED_SHARE * Arrays.stream(usage).max().orElse(0);
    // An untrained model uses nothing yet, and folding everything away would leave an empty panel.
    boolean none = Arrays.stream(usage).noneMatch(value -> value > threshold);
    return IntStream.range(0, codes.width())
        .parallel()
        .mapToObj(
            d ->
                describe(
                    d,
                    codes.column(d),
                    usage[d],
                    none || usage[d] > threshold,
                    moments.get(d).mean(),
                    posterior))
        .toList();
  }

  /** Describes a dimension for which there is no data, by the standard normal prior. */
  public static Dimension ofPrior(int index) {
    return new Dimension(index, Double.NaN, true, 0, -2.5, 2.5, -3, 3, new int[0]);
  }

  private static Dimension describe(
      int index, float[] values, double usage, boolean used, double mean, boolean posterior) {
    Arrays.sort(values);
    int tail = values.length / 200;
    double low = values[tail];
    double high = values[values.length - 1 - tail];
    double margin = high > low ? 0.2 * (high - low) : 1;
    double from = posterior ? Math.min(-3, low - margin) : low - margin;
    double to = posterior ? Math.max(3, high + margin) : high + margin;
    int[] histogram = new int[BINS];
    for (float value : values) {
      if (value >= from && value < to) {
        histogram[Math.min(BINS - 1, (int) ((value - from) / (to - from) * BINS))]++;
      }
    }
    // A dimension that the model ignores has no spread to walk along, but the prior has.
    boolean collapsed = posterior && usage <= USED_NATS;
    return new Dimension(
        index,
        usage,
        used,
        mean,
        collapsed ? -2.5 : low,
        collapsed ? 2.5 : high,
        from,
        to,
        histogram);
  }

  /** Sorts the most used first. */
  public static List<Dimension> ranked(List<Dimension> dimensions) {
    return dimensions.stream()
        .sorted(Comparator.comparingDouble(Dimension::usage).reversed())
        .toList();
  }
}
