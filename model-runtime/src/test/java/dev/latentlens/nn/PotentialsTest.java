package dev.latentlens.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms, against the engine's own differentiation. */
class PotentialsTest {
  private static final int FIELDS = 2;
  private static final int ROWS = 3;
  private static final int LATENTS = 4;
  private static final double[] TIMES = {1, 2.5, 7};

  private static void agree(Tensor closed, Tensor reference, float tolerance) {
    assertThat(reference.abs().mean().item())
        .as("there is something to compare")
        .isGreaterThan(20 * tolerance);
    assertThat(closed.toArray()).containsExactly(reference.toArray(), within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theGradientTheHessianAndTheRateAreTheDerivatives(boolean bounded) {
    try (Parameters parameters = new Parameters(3)) {
      Potentials potentials = new Potentials(parameters, "u", FIELDS, LATENTS, 6, bounded);
      Tensor codes = parameters.uniform("codes", 0.5, ROWS, LATENTS);
      parameters
          .byName()
          .values()
          .forEach(weight -> weight.assign(Scope.evaluate(() -> weight.times(2).toArray())));
      Scope.record(
          () -> {
            Supplier<Potentials.Point> point = () -> potentials.at(codes, potentials.clock(TIMES));
            Tensor vectors = Tensor.normal(new SplittableRandom(1), 2, LATENTS);
            for (int field = 0; field < FIELDS; field++) {
              agree(
                  point.get().gradient().narrow(0, field, 1),
                  point.get().value().narrow(0, field, 1).sum().gradients(List.of(codes)).get(0),
                  1e-5f);
              for (int vector = 0; vector < 2; vector++) {
                agree(
                    point.get().curvature(vectors).narrow(0, field, 1).narrow(2, vector, 1),
                    point
                        .get()
                        .gradient()
                        .narrow(0, field, 1)
                        .times(vectors.narrow(0, vector, 1))
                        .sum()
                        .gradients(List.of(codes))
                        .get(0),
                    1e-5f);
              }
            }
            DoubleFunction<Tensor> later =
                by ->
                    potentials
                        .at(
                            codes,
                            potentials.clock(Arrays.stream(TIMES).map(time -> time + by).toArray()))
                        .value();
            agree(
                point.get().rate(TIMES),
                later.apply(0.01).minus(later.apply(-0.01)).times(50),
                2e-4f);
            return true;
          });
    }
  }
}
