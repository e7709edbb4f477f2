package dev.latentlens.shortcuts;

import dev.latentlens.analysis.Distributions;
import dev.latentlens.analysis.LabelledCodes;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a person needs in order to judge one dimension.
 *
 * @param points where the densities are given
 * @param stops the values that a traversal takes, from the dimension's least to its greatest
 * @param lowest the items with the lowest values, ascending
 * @param highest those with the highest, ascending
 */
public record Card(
    Ranking.Score score,
    double[] points,
    double[] stops,
    List<Row> rows,
    int[] lowest,
    int[] highest) {
  public static final int EXTREMES_IN_A_ROW = 9;

  private static final int EXTREMES = 3 * EXTREMES_IN_A_ROW;
  private static final int STOPS = 6;
  private static final int POINTS = 240;
  private static final int MOST_CLASSES = 12;

  /** One class: its density along the dimension, and a random item of it to traverse from. */
  public record Row(String name, double[] density, int item, float[] code) {}

  public static Card of(Ranking ranking, int dimension) {
    LabelledCodes data = ranking.data();
    float[] values = data.codes().column(dimension);
    int[] ascending =
        Arrays.stream(data.training())
            .boxed()
            .sorted(Comparator.comparingDouble(row -> values[row]))
            .mapToInt(row -> row)
            .toArray();
    double least = values[ascending[0]];
    double greatest = values[ascending[ascending.length - 1]];
    double margin = greatest > least ? 0.08 * (greatest - least) : 1;
    double[] points = Distributions.spaced(least - margin, greatest + margin, POINTS);
    float[][] byClass = data.byClass(dimension);
    Ranking.Score score = ranking.scores().get(dimension);
    List<Row> rows =
        Stream.concat(
                score.farthest().stream(),
                IntStream.range(0, byClass.length)
                    .boxed()
                    .sorted(Comparator.comparingInt(k -> -byClass[k].length)))
            .distinct()
            .filter(k -> byClass[k].length > 0)
            .limit(MOST_CLASSES)
            .sorted()
            .map(
                k -> {
                  int row =
                      Arrays.stream(data.training())
                          .filter(candidate -> data.labels()[candidate] == k)
                          .skip(Seeds.stream(0, "example", k).nextInt(byClass[k].length))
                          .findFirst()
                          .orElseThrow();
                  return new Row(
                      ranking.label().names().get(k),
                      Distributions.density(byClass[k], points),
                      ranking.items()[row],
                      data.codes().row(row));
                })
            .toList();
    int[] items = Arrays.stream(ascending).map(row -> ranking.items()[row]).toArray();
    int ends = Math.min(EXTREMES, items.length / 2);
    return new Card(
        score,
        points,
        Distributions.spaced(least, greatest, STOPS),
        rows,
        Arrays.copyOf(items, ends),
        Arrays.copyOfRange(items, items.length - ends, items.length));
  }
}
