package dev.latentlens.analysis.metric;

import dev.latentlens.analysis.Moments;
import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Counts, for groups of codes that share a factor, which dimension varied least in each. */
public final class Votes {
  private final double[] variances;
  private final int[][] counts;
  private int total;

  /** Only dimensions whose variance over all the data is given as above 0 take part. */
  public Votes(double[] variances, int factors) {
    this.variances = variances;
    counts = new int[variances.length][factors];
  }

  public void add(int factor, Matrix group) {
    List<Moments> within = Moments.byColumn(group);
    counts[
        Fit.highest(
            IntStream.range(0, variances.length)
                .mapToDouble(
                    d ->
                        variances[d] > 0
                            ? -within.get(d).variance() / variances[d]
                            : Double.NEGATIVE_INFINITY)
                .toArray())][
        factor]++;
    total++;
  }

  /**
   * Returns the share of some votes that is right if each dimension stands for its favourite here.
   */
  public double accuracy(Votes tested) {
    return hits(tested).sum();
  }

  /** Returns the same for each dimension. */
  DoubleStream hits(Votes tested) {
    return IntStream.range(0, counts.length)
        .mapToDouble(
            d ->
                (double)
                        tested
                            .counts[d][
                            Fit.highest(Arrays.stream(counts[d]).asDoubleStream().toArray())]
                    / tested.total);
  }

  void show(Sheet sheet, Sample sample, Progress progress) {
    sheet.show(
        "How often each dimension varied least while each factor was held still.",
        sample.factors(),
        sample.table(
            (d, f) ->
                (double) counts[d][f]
                    / Math.max(1, Arrays.stream(counts).mapToInt(row -> row[f]).sum()),
            progress));
  }
}
