package dev.latentlens.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are scikit-learn 1.2.1's on the same rows. */
class FitsTest {
  private static final Matrix CODES =
      Matrix.ofRows(
          IntStream.rangeClosed(1, 300)
              .mapToObj(
                  i ->
                      new float[] {
                        (float) Math.sin(0.37 * (i * i)),
                        (float) Math.sin(0.73 * (i * i)),
                        (float) Math.sin(1.19 * (i * i))
                      })
              .toList());
  private static final double[] TARGETS =
      IntStream.range(0, 300)
          .mapToDouble(i -> CODES.row(i)[0] + 0.5 * CODES.row(i)[1] + 0.3 * Math.sin(5.1 * i))
          .toArray();
  private final Matrix training = CODES.slice(0, 200);
  private final Matrix test = CODES.slice(200, 300);

  private static int[] labels(int classes, int from, int to) {
    return Arrays.stream(TARGETS, from, to)
        .mapToInt(y -> (classes == 3 && y >= -0.5 ? 1 : 0) + (y >= 0.7 ? 1 : 0))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"3,0.55971,0.37919,0.88,0.63,0.19921", "2,0.58749,0.34952,0.92,0.75,0.19062"})
  void classifiersAgreeWithThePeer(
      int classes, double first, double second, double boosted, double margin, double chance) {
    int[] known = labels(classes, 0, 200);
    int[] unknown = labels(classes, 200, 300);
    Fit fit = new Boosting(training, test, Progress.NONE).classify(known, classes);
    // Dimensions that split equally well are chosen between at random, by the peer too.
    assertThat(fit.importance())
        .containsExactly(new double[] {first, second, 1 - first - second}, within(0.002));
    assertThat(Fit.accuracy(fit.tested(), unknown)).isCloseTo(boosted, within(0.011));
    assertThat(new Svm(training.column(0), known, classes).accuracy(test.column(0), unknown))
        .isEqualTo(margin);
    assertThat(new Logistic(training, known, classes, Progress.NONE).chances(test, 0)[classes - 1])
        .isCloseTo(chance, within(1e-4));
  }

  @Test
  void regressionsAgreeWithThePeer() {
    Fit fit = new Boosting(training, test, Progress.NONE).regress(Arrays.copyOf(TARGETS, 200));
    assertThat(fit.importance())
        .containsExactly(new double[] {0.77879, 0.20939, 0.01183}, within(0.001));
    assertThat(Fit.explained(fit.tested(), Arrays.copyOfRange(TARGETS, 200, 300)))
        .isCloseTo(0.9176, within(0.002));
    assertThat(new Lasso(CODES).weights(TARGETS, 0.02))
        .containsExactly(new double[] {0.94525, 0.46971, 0}, within(1e-5));
  }

  /** The two causes have variances of 1/2 and 1/8, and the noise one of 0.045. */
  @Test
  void theForestAndTheTunedLassoFindTheCauses() {
    double[] known = Arrays.copyOf(TARGETS, 200);
    Lasso lasso = new Lasso(training);
    assertThat(lasso.weights(known, lasso.bestPenalty(known)))
        .containsExactly(new double[] {1, 0.5, 0}, within(0.06));
    Fit forest = Forest.regress(training, known, test);
    assertThat(forest.importance()).containsExactly(new double[] {0.8, 0.2, 0}, within(0.05));
    assertThat(Fit.explained(forest.tested(), Arrays.copyOfRange(TARGETS, 200, 300)))
        .isBetween(0.85, 0.95);
  }
}
