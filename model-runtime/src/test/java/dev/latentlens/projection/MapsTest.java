package dev.latentlens.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.data.Matrix;
import dev.latentlens.nn.Weights;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapsTest {
  /** Five normal clouds in 12 dimensions, with centres 8 apart. */
  private static Matrix clouds(int count) {
    SplittableRandom random = new SplittableRandom(count);
    float[] values = new float[12 * count];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (random.nextGaussian() + (i / 12 % 5 == i % 12 ? 8 / Math.sqrt(2) : 0));
    }
    return new Matrix(count, 12, values);
  }

  private static Matrix fit(MapKind kind, Matrix codes, int axes, long seed) {
    return kind.fit(codes, axes, seed, Progress.NONE, preview -> {});
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 90})
  void theIndexFindsWhatAFullScanDoes(int k) {
    Matrix codes = clouds(4000);
    NeighbourGraph graph = NeighbourGraph.find(codes, k, 0, Progress.NONE);
    int found = 0;
    for (int row = 0; row < 4000; row += 40) {
      int list = row;
      int[] own = Arrays.copyOfRange(graph.rows(), row * k, (row + 1) * k);
      assertThat(own).doesNotHaveDuplicates().doesNotContain(row, -1);
      found +=
          (int)
              Arrays.stream(
                      Neighbours.of(codes, codes.row(row), k + 1, Neighbours.Metric.EUCLIDEAN)
                          .rows())
                  .filter(other -> graph.rankOf(list, other) >= 0)
                  .count();
    }
    assertThat(found / (100.0 * k)).isGreaterThan(0.95);
  }

  @Test
  void thousandsOfEqualRowsStillHaveFullListsOfNeighbours() {
    NeighbourGraph graph =
        NeighbourGraph.find(new Matrix(3500, 4, new float[14_000]), 90, 0, Progress.NONE);
    assertThat(Arrays.stream(graph.rows()).min()).hasValue(0);
    assertThat(Arrays.copyOf(graph.rows(), 90)).doesNotHaveDuplicates().doesNotContain(0);
  }

  @Test
  void theKernelsMeetTheirTargets() {
    float[] squares = new float[30];
    IntStream.range(0, 30).forEach(i -> squares[i] = 1e4f * (1 + i * i));
    float[] weights = new float[30];
    Umap.weigh(squares, weights);
    assertThat(weights[0]).isEqualTo(1);
    assertThat(Affinities.sum(weights)).isCloseTo(Math.log(31) / Math.log(2), within(0.01));
    Tsne.weigh(squares, weights);
    assertThat(Affinities.sum(weights)).isCloseTo(1, within(1e-5));
    assertThat(
            Math.exp(
                -IntStream.range(0, 30)
                    .filter(i -> weights[i] > 0)
                    .mapToDouble(i -> weights[i] * Math.log(weights[i]))
                    .sum()))
        .isCloseTo(10, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({"0.001,2", "0.5,2", "4,3", "30,2", "30,3"})
  void theTreesRepulsionIsCloseToTheSumOverAllPairs(double spread, int axes) {
    int count = 1500;
    SplittableRandom random = new SplittableRandom(1);
    float[] at = new float[3 * count];
    IntStream.range(0, at.length)
        .filter(i -> i % 3 < axes)
        .forEach(i -> at[i] = (float) (spread * random.nextGaussian()));
    float[] forces = new float[at.length];
    double total = new Repulsion(count).forces(at, forces);
    double[] exact = new double[at.length];
    double exactTotal = 0;
    for (int i = 0; i < at.length; i += 3) {
      for (int j = 0; j < at.length; j += 3) {
        double[] gap = {at[i] - at[j], at[i + 1] - at[j + 1], at[i + 2] - at[j + 2]};
        double q = i == j ? 0 : 1 / (1 + gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2]);
        exactTotal += q;
        for (int axis = 0; axis < 3; axis++) {
          exact[i + axis] += q * q * gap[axis];
        }
      }
    }
    assertThat(total).isCloseTo(exactTotal, withinPercentage(4));
    assertThat(
            Math.sqrt(
                IntStream.range(0, at.length)
                        .mapToDouble(i -> Math.pow(forces[i] - exact[i], 2))
                        .sum()
                    / Arrays.stream(exact).map(f -> f * f).sum()))
        .isLessThan(0.06);
  }

  @ParameterizedTest
  @CsvSource({"UMAP,2", "UMAP,3", "TSNE,2", "TSNE,3"})
  void cloudsStayApartASeedGivesOneMapOnAnyCoresAndNewCodesFindTheirCloud(MapKind kind, int axes) {
    Matrix codes = clouds(600);
    Matrix places = fit(kind, codes, axes, 0);
    assertThat(
            IntStream.range(0, 600)
                .filter(
                    row ->
                        Neighbours.of(places, places.row(row), 2, Neighbours.Metric.EUCLIDEAN)
                                    .rows()[1]
                                % 5
                            == row % 5)
                .count())
        .isGreaterThan(590);
    ForkJoinPool three = new ForkJoinPool(3);
    assertThat(three.submit(() -> fit(kind, codes, axes, 0)).join().values())
        .isEqualTo(places.values());
    three.shutdown();
    FittedMap map = new FittedMap(codes, places, Neighbours.Metric.EUCLIDEAN);
    assertThat(map.place(codes.row(7))).isEqualTo(places.row(7));
    assertThat(map.codeAt(places.row(7))).isEqualTo(codes.row(7));
    Matrix fresh = clouds(10);
    IntStream.range(0, 10)
        .forEach(
            row ->
                assertThat(Neighbours.nearest(places, map.place(fresh.row(row))) % 5)
                    .isEqualTo(row % 5));
  }

  @ParameterizedTest
  @EnumSource(MapKind.class)
  void awkwardCodesGetFinitePlaces(MapKind kind) {
    Matrix huge = clouds(20);
    IntStream.range(0, 12).forEach(i -> huge.values()[i] = 1e30f);
    for (Matrix codes :
        List.of(
            clouds(1),
            clouds(2),
            clouds(3),
            new Matrix(40, 5, new float[200]),
            clouds(4).select(new int[] {0, 0, 0, 1, 1, 2, 2}),
            huge)) {
      assertThat(new Weights(new int[0], fit(kind, codes, 2, 0).values()).isFinite()).isTrue();
    }
    assertThat(fit(kind, clouds(2), 2, 0).row(0)).isNotEqualTo(fit(kind, clouds(2), 2, 0).row(1));
    assertThat(fit(kind, clouds(30), 2, 0).values())
        .isNotEqualTo(fit(kind, clouds(30), 2, 1).values());
    assertThat(fit(kind, new Matrix(2, 1, new float[] {3, 4}), 2, 0).values())
        .containsExactly(3, 0, 4, 0);
  }
}
