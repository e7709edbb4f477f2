package dev.latentlens.analysis.fit;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Seeds;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Ten regression trees on bootstrap samples, cut at the depth that best predicts the rows left out.
 */
public final class Forest {
  private static final int TREES = 10;
  private static final int SHALLOWEST = 2;
  private static final int DEEPEST = 15;

  private record Grown(Tree tree, int[] counts) {}

  private Forest() {}

  public static Fit regress(Matrix training, double[] targets, Matrix test) {
    Features features = new Features(training);
    List<Grown> forest =
        IntStream.range(0, TREES)
            .parallel()
            .mapToObj(
                number -> {
                  SplittableRandom random = Seeds.stream(0, "forest", number);
                  int[] counts = new int[targets.length];
                  random.ints(counts.length, 0, counts.length).forEach(row -> counts[row]++);
                  return new Grown(new Tree(features, targets, counts, DEEPEST, random), counts);
                })
            .toList();
    int depth =
        SHALLOWEST
            + Fit.highest(
                IntStream.rangeClosed(SHALLOWEST, DEEPEST)
                    .parallel()
                    .mapToDouble(
                        tried ->
                            -IntStream.range(0, targets.length)
                                .mapToDouble(
                                    row ->
                                        Math.pow(
                                            predict(
                                                        forest.stream()
                                                            .filter(
                                                                grown -> grown.counts[row] == 0),
                                                        training,
                                                        row,
                                                        tried)
                                                    .orElse(targets[row])
                                                - targets[row],
                                            2))
                                .sum())
                    .toArray());
    double[] importance = new double[training.width()];
    forest.forEach(grown -> grown.tree.credit(importance, depth));
    Function<Matrix, double[]> predictions =
        codes ->
            IntStream.range(0, codes.rows())
                .mapToDouble(row -> predict(forest.stream(), codes, row, depth).orElseThrow())
                .toArray();
    return new Fit(importance, predictions.apply(training), predictions.apply(test)).normalised();
  }

  private static OptionalDouble predict(Stream<Grown> trees, Matrix codes, int row, int depth) {
    return trees
        .mapToDouble(grown -> grown.tree.means[grown.tree.nodeOf(codes, row, depth)])
        .average();
  }
}
