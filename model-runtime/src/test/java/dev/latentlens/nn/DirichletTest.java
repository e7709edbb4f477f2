package dev.latentlens.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirichletTest {
  @ParameterizedTest
  @CsvSource({"2,3,5", "0.3,0.5,1.2"})
  void samplesHaveTheExactMeanVarianceAndGradient(float first, float second, float third) {
    double sum = first + second + third;
    double mean = first / sum;
    Scope.record(
        () -> {
          Tensor gamma = Tensor.of(new float[] {first, second, third}, 1, 3).trainable();
          Tensor shares =
              new Dirichlet(gamma.rows(new int[40_000]))
                  .sample(new SplittableRandom(0))
                  .narrow(1, 0, 1);
          assertThat(shares.mean().item()).isCloseTo(mean, withinPercentage(2));
          assertThat(shares.plus(-mean).square().mean().item())
              .isCloseTo(mean * (1 - mean) / (sum + 1), withinPercentage(4));
          return assertThat(shares.mean().gradients(List.of(gamma)).get(0).item())
              .isCloseTo((sum - first) / (sum * sum), withinPercentage(3));
        });
  }

  @Test
  void aDeadComponentDropsOutOfTheDensity() {
    // Beta(2, 3) at 0.25 is 12 × 0.25 × 0.75².
    assertThat(
            Scope.evaluate(
                () ->
                    new Dirichlet(Tensor.of(new float[] {2, 3, 1e-16f}, 1, 3))
                        .logDensity(Tensor.of(new float[] {0.25f, 0.75f, 0}, 1, 3))
                        .item()))
        .isCloseTo(Math.log(12 * 0.25 * 0.5625), within(1e-4));
  }

  @Test
  void theSolverTakesSoftThresholdingStepsAndANormHasItsGradient() {
    Scope.record(
        () -> {
          // From the least-squares (0.5, −0.2), two steps of 0.5 with a threshold of 0.1.
          assertThat(
                  Operators.sparseUnmix(
                          Tensor.of(new float[] {1, 0, 0, 1}, 1, 2, 2),
                          Tensor.of(new float[] {0.5f, -0.2f}, 1, 2),
                          Tensor.of(new float[] {0.5f, 0.5f}, 2),
                          Tensor.scalar(0.1))
                      .toArray())
              .containsExactly(new float[] {0.425f, 0}, within(1e-4f));
          Tensor x = Tensor.of(new float[] {3, 4}, 2).trainable();
          Tensor norms = Operators.sumOfNorms(List.of(x, Tensor.of(new float[] {0}, 1)));
          assertThat(norms.item()).isEqualTo(5);
          return assertThat(norms.gradients(List.of(x)).get(0).toArray())
              .containsExactly(new float[] {0.6f, 0.8f}, within(1e-6f));
        });
  }
}
