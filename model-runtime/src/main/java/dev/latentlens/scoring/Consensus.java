package dev.latentlens.scoring;

import dev.latentlens.analysis.fit.Fit;
import dev.latentlens.analysis.metric.Effort;
import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * How well some runs agree with each other, which needs no labels. Runs that have found the true
 * factors agree; those that have not each go wrong in a way of their own.
 *
 * @param similarity of each two runs, from 0 to 1
 * @param scores for each run, from its similarities with the others
 */
public record Consensus(double[][] similarity, double[] scores) {
  /** Two runs would always tie. */
  public static final int LEAST_RUNS = 3;

  /** The ways of measuring it. */
  public enum Way {
    MODEL_CENTRALITY(
        "ModelCentrality",
        "How well a run's encoder and the others' recognise each other's sliders, in generated pictures."),
    UDR_SPEARMAN(
        "UDR (Spearman)",
        "How nearly a run's dimensions match the others' one to one, by rank correlation."),
    UDR_LASSO(
        "UDR (lasso)",
        "How nearly a run's dimensions match the others' one to one, by the weights of a lasso.");

    private final String title;
    private final String meaning;

    Way(String title, String meaning) {
      this.title = title;
      this.meaning = meaning;
    }

    public String title() {
      return title;
    }

    public Measure measure() {
      return new Measure(name().toLowerCase(Locale.ROOT), Measure.Better.HIGHER, meaning);
    }
  }

  /** Compares runs, or throws {@link Inapplicable}. */
  public static Consensus of(Way way, List<RunScores> runs, Effort effort, Progress progress) {
    if (runs.size() < LEAST_RUNS) {
      throw new Inapplicable("it needs at least " + LEAST_RUNS + " runs, as two would always tie");
    }
    double[][] directed =
        way == Way.MODEL_CENTRALITY
            ? Centrality.table(runs, effort, progress)
            : Udr.table(runs, way == Way.UDR_LASSO, progress);
    int count = runs.size();
    double[][] similarity = new double[count][];
    Arrays.setAll(
        similarity,
        i ->
            IntStream.range(0, count)
                .mapToDouble(j -> (directed[i][j] + directed[j][i]) / 2)
                .toArray());
    return new Consensus(
        similarity,
        IntStream.range(0, count)
            .mapToDouble(
                i -> {
                  double[] others =
                      IntStream.range(0, count)
                          .filter(j -> j != i)
                          .mapToDouble(j -> similarity[i][j])
                          .toArray();
                  return way == Way.MODEL_CENTRALITY
                      ? Arrays.stream(others).average().orElseThrow()
                      : median(others);
                })
            .toArray());
  }

  public static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Returns the number of the run to choose. */
  public int best() {
    return Fit.highest(scores);
  }
}
