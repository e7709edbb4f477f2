package dev.latentlens.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AnalysisTest {
  private static Variable numbers(float... values) {
    return new Variable(values, false);
  }

  private static double measure(Correlation correlation, Variable a, Variable b) {
    return correlation.matrix(List.of(a), List.of(b), Progress.NONE)[0][0];
  }

  @Test
  void pearsonGivesAnscombesValue() {
    assertThat(
            measure(
                Correlation.PEARSON,
                numbers(10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5),
                numbers(
                    8.04f, 6.95f, 7.58f, 8.81f, 8.33f, 9.96f, 7.24f, 4.26f, 10.84f, 4.82f, 5.68f)))
        .isCloseTo(0.816, within(0.0005));
  }

  @Test
  void spearmanSeesOnlyOrderAndSharesTiedRanks() {
    assertThat(measure(Correlation.SPEARMAN, numbers(-9, -1, 0, 500), numbers(4, 3, 2, 1)))
        .isCloseTo(-1, within(1e-9));
    // The ranks are 1, 2.5, 2.5, 4 against 1, 2, 3, 4.
    assertThat(measure(Correlation.SPEARMAN, numbers(-1, -0f, 0, 3), numbers(1, 2, 3, 4)))
        .isCloseTo(4.5 / Math.sqrt(4.5 * 5), within(1e-9));
  }

  @Test
  void informationIsInBitsAndFindsACurve() {
    int count = 4000;
    float[] x = new float[count];
    float[] square = new float[count];
    float[] quarter = new float[count];
    float[] cycle = new float[count];
    for (int i = 0; i < count; i++) {
      x[i] = i - 1999.5f;
      square[i] = x[i] * x[i];
      quarter[i] = (float) Math.floor(i / 1000.0);
      cycle[i] = i % 4;
    }
    assertThat(measure(Correlation.MUTUAL_INFORMATION, numbers(x), new Variable(quarter, true)))
        .isCloseTo(2, within(1e-9));
    assertThat(measure(Correlation.MUTUAL_INFORMATION, numbers(x), numbers(cycle)))
        .isCloseTo(0, within(1e-9));
    assertThat(measure(Correlation.MUTUAL_INFORMATION, numbers(x), numbers(square)))
        .isCloseTo(Math.log(10) / Math.log(2), within(1e-9));
    assertThat(measure(Correlation.PEARSON, numbers(x), numbers(square)))
        .isCloseTo(0, within(1e-6));
  }

  @Test
  void unorderedClassesGetTheCorrelationRatio() {
    // The class means 1, 11 and 6 account for 100 of a total sum of squares of 106.
    assertThat(
            measure(
                Correlation.PEARSON,
                numbers(0, 2, 10, 12, 5, 7),
                new Variable(new float[] {0, 0, 1, 1, 2, 2}, true)))
        .isCloseTo(Math.sqrt(100.0 / 106), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void constantsAreUndefinedAndMissingRowsAreLeftOut(Correlation correlation) {
    assertThat(measure(correlation, numbers(1, 2, 3), numbers(0.1f, 0.1f, 0.1f))).isNaN();
    assertThat(measure(correlation, numbers(1, 2), numbers(Float.NaN, Float.NaN))).isNaN();
    assertThat(measure(correlation, numbers(1, 99, 2), numbers(5, Float.NaN, 6)))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void pcaFindsTheAxesOfARotatedCross() {
    // About (10, 20, 1): ±10 along (0.8, 0.6, 0), ±5 along (−0.6, 0.8, 0), ±1 along (0, 0, 1).
    Matrix codes =
        new Matrix(
            6, 3, new float[] {18, 26, 1, 2, 14, 1, 7, 24, 1, 13, 16, 1, 10, 20, 2, 10, 20, 0});
    Pca pca = Pca.fit(codes);
    assertThat(pca.components().get(0).weights())
        .containsExactly(new double[] {0.8, 0.6, 0}, within(1e-9));
    assertThat(pca.explained())
        .containsExactly(new double[] {100 / 126.0, 25 / 126.0, 1 / 126.0}, within(1e-9));
    assertThat(pca.project(codes, 2).values())
        .containsExactly(new float[] {10, 0, -10, 0, 0, 5, 0, -5, 0, 0, 0, 0}, within(1e-4f));
    assertThat(pca.components().get(0).move(codes.row(2), 5))
        .containsExactly(new float[] {11, 27, 1}, within(1e-4f));
  }

  @Test
  void pcaCopesWithOneDimensionAndWithOnePoint() {
    Matrix line = new Matrix(2, 1, new float[] {1, 5});
    assertThat(Pca.fit(line).project(line, 1).values()).containsExactly(-2, 2);
    assertThat(Pca.fit(new Matrix(1, 2, new float[] {1, 5})).explained()).containsExactly(0, 0);
  }

  @Test
  void dimensionsAreRankedByKlOrElseByVariance() {
    Matrix codes = new Matrix(2, 3, new float[] {-1, 0, -2, 1, 0.001f, 2});
    assertThat(Dimension.ranked(Dimension.of(codes, new float[0])))
        .extracting(d -> d.index() + " " + d.used())
        .containsExactly("2 true", "0 true", "1 false");
    assertThat(Dimension.ranked(Dimension.of(codes, new float[] {0.01f, 3, 1})))
        .extracting(d -> d.index() + " " + d.used())
        .containsExactly("1 true", "2 true", "0 false");
    assertThat(Dimension.of(codes, new float[3]))
        .allMatch(Dimension::used)
        .allMatch(d -> Arrays.stream(d.histogram()).sum() == 2);
  }
}
