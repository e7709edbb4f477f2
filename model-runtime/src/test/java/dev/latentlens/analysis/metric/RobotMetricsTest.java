package dev.latentlens.analysis.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.task.Progress;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RobotMetricsTest {
  private static List<Column> columns(
      int count,
      int length,
      IntToDoubleFunction reward,
      List<double[]> position,
      List<double[]> target) {
    return Stream.of(
            List.of(
                Recording.numbered("action", new double[count]),
                Columns.ofNumbers(
                    "reward", IntStream.range(0, count).mapToDouble(reward).toArray())),
            Recording.counters(count, row -> row % length == 0),
            Recording.coordinateColumns(position, target, false))
        .flatMap(List::stream)
        .toList();
  }

  private static Outcome score(String metric, Matrix states, List<Column> columns) {
    return Metrics.named(metric)
        .score(
            new Trial(Trial.of(states), columns, List.of(), Effort.FULL, remark -> {}),
            Progress.NONE);
  }

  /** With six frames, the five neighbours of each are all the others, whatever the states. */
  @Test
  void knnMseIsTheMeanSquaredTrueDistanceToTheLearnedNeighbours() {
    List<Column> columns =
        columns(
            6,
            3,
            row -> 0,
            List.of(new double[] {0, 1, 2, 3, 4, 5}, new double[] {0, 0, 0, 0, 0, 0}),
            List.of());
    Matrix states = new Matrix(6, 1, new float[] {0, 10, 1, 11, 30, 30});
    Map<String, Double> values = score("knn_mse", states, columns).values();
    assertThat(values.get("knn_mse"))
        .isCloseTo((5 + 4 * 4 + 3 * 9 + 2 * 16 + 25) / 15.0, within(1e-9));
    assertThat(values.get("knn_mse_other_episodes"))
        .isCloseTo((1 + 2 * 4 + 3 * 9 + 2 * 16 + 25) / 9.0, within(1e-9));
    // The nearest are 0↔2, 1↔3 and 4↔5. A frame whose twin has the same state is not its own.
    assertThat(
            KnnMse.of(
                new Track(Recording.of(columns).orElseThrow(), states),
                new KnnMse.Plan(99, 1, 0),
                Progress.NONE))
        .isEqualTo((4 + 4 + 1) / 3.0);
  }

  @Test
  void gtcLooksAtLearnedDimensionsOnlyAndLeavesOutWhatNeverMoves() {
    double[] x = IntStream.range(0, 16).mapToDouble(row -> row % 2).toArray();
    double[] y = IntStream.range(0, 16).mapToDouble(row -> row / 2 % 2).toArray();
    List<Column> columns = columns(16, 4, row -> 0, List.of(x, y), List.of(y, new double[16]));
    Matrix turned =
        Matrix.ofRows(
            IntStream.range(0, 16)
                .mapToObj(
                    row -> new float[] {(float) (3 * x[row] + 4 * y[row]), (float) -x[row], 7})
                .toList());
    Outcome outcome = score("gt_corr_mean", turned, columns);
    assertThat(outcome.values())
        .containsOnlyKeys(
            "gt_corr_mean", "gt_corr_true_x", "gt_corr_true_y", "gt_corr_target_x", "position_r2");
    Map.of(
            "gt_corr_true_x",
            1.0,
            "gt_corr_true_y",
            0.8,
            "gt_corr_target_x",
            0.8,
            "gt_corr_mean",
            2.6 / 3,
            "position_r2",
            1.0)
        .forEach(
            (name, value) ->
                assertThat(outcome.values().get(name)).as(name).isCloseTo(value, within(1e-5)));
    assertThat(
            score("position_r2", turned.columns(new int[] {1}), columns)
                .values()
                .get("position_r2"))
        .isCloseTo(0.5, within(1e-5));
  }

  @Test
  void rareRewardsAreFoundInAStateThatHasThemAndNotInNoise() {
    SplittableRandom random = new SplittableRandom(3);
    float[] place = new float[3000];
    float[] noise = new float[place.length];
    for (int row = 0; row < place.length; row++) {
      place[row] = random.nextFloat();
      noise[row] = random.nextFloat();
    }
    List<Column> columns =
        columns(
            place.length,
            100,
            row -> Math.abs(place[(row + 1) % place.length] - 0.5) < 0.04 ? 1 : -(row % 2),
            List.of(),
            List.of());
    Map<String, Double> told =
        score("reward", new Matrix(place.length, 1, place), columns).values();
    assertThat(told.get("reward_accuracy_rewarded")).isGreaterThan(0.9);
    assertThat(told.get("reward_accuracy_unrewarded")).isGreaterThan(0.9);
    assertThat(
            score("reward", new Matrix(place.length, 1, noise), columns)
                .values()
                .get("reward_balanced_accuracy"))
        .isCloseTo(0.5, within(0.07));
    assertThat(score("knn_mse", new Matrix(place.length, 1, noise), columns).reasons())
        .containsValue("it needs the true states, and this recording has none");
  }
}
