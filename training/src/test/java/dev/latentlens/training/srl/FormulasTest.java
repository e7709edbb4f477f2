package dev.latentlens.training.srl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.StatePart;
import dev.latentlens.nn.Weights;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FormulasTest {
  private static double value(Supplier<Tensor> formula) {
    return Scope.evaluate(() -> formula.get().item());
  }

  private static Tensor rows(int width, float... values) {
    return Tensor.of(values, values.length / width, width);
  }

  /** Three steps with one action, of which the last earned something else. */
  @ParameterizedTest
  @EnumSource(SrlSettings.Prior.class)
  void eachPriorIsTheOneWorkedOutByHand(SrlSettings.Prior prior) {
    double expected =
        switch (prior) {
          case COHERENCE -> (25 + 0 + 1) / 3.0;
          case CAUSALITY -> (Math.exp(-4) + Math.exp(-5)) / 2;
          case PROPORTIONALITY -> (25 + 16 + 1) / 3.0;
          case REPEATABILITY -> (Math.exp(-1) * 25 + Math.exp(-4) * 20 + Math.exp(-5)) / 3;
        };
    Pairs same = new Pairs(new int[] {0, 0, 1}, new int[] {1, 2, 2});
    Pairs contrasting = new Pairs(new int[] {0, 1}, new int[] {2, 2});
    Scope.record(
        () -> {
          Tensor changes = rows(2, 3, 4, 0, 0, 1, 0).trainable();
          Tensor loss =
              Formulas.prior(prior, rows(2, 0, 0, 1, 0, 0, 2), changes, same, contrasting);
          assertThat(loss.item()).isCloseTo(expected, within(1e-3));
          assertThat(
                  new Weights(
                          new int[0],
                          loss.plus(changes.sum()).gradients(List.of(changes)).get(0).toArray())
                      .isFinite())
              .as("the gradient at a bump")
              .isTrue();
          return true;
        });
  }

  @Test
  void tripletsRewardPriorAndMutualInformationAreTheOnesWorkedOutByHand() {
    assertThat(value(() -> Formulas.triplet(rows(1, 0, 0), rows(1, 2, 1), rows(1, 1, 3))))
        .isCloseTo((4 - 1 + 0.2) / 2, within(1e-6));
    // The reward is 3a + 4b for uncorrelated a and b, so their correlations with it are 0.6 and
    // 0.8.
    Supplier<Tensor> rewards = () -> rows(1, 0, 3, 4, 7);
    Supplier<Tensor> both = () -> rows(2, 0, 0, -1, 0, 0, 5, -1, 5);
    assertThat(value(() -> Formulas.rewardPrior(both.get(), rewards.get())))
        .isCloseTo(1 - (0.6 + 0.8 + 1) / 3, within(1e-5));
    assertThat(value(() -> Formulas.mutualInformation(both.get().narrow(1, 0, 1), rewards.get())))
        .isCloseTo(Math.sqrt(1 - 0.36), within(1e-3));
    assertThat(value(() -> Formulas.mutualInformation(both.get(), rewards.get()))).isLessThan(0.04);
    assertThat(value(() -> Formulas.mutualInformation(both.get(), rows(1, 2, 2, 2, 2))))
        .isEqualTo(1);
  }

  @Test
  void theEpisodeCriticsGradientReachesTheStateNegated() {
    Scope.record(
        () -> {
          Tensor states = rows(1, 3, -2).trainable();
          Tensor reversed = Formulas.reversed(states);
          assertThat(reversed.toArray()).containsExactly(3, -2);
          assertThat(reversed.square().sum().gradients(List.of(states)).get(0).toArray())
              .containsExactly(-6, 4);
          return true;
        });
  }

  @Test
  void anOcclusionIsOneRectangleOfAtMostTheGivenShare() {
    Matrix masks =
        new Matrix(
            200,
            400,
            Scope.evaluate(
                () -> Formulas.occlusions(200, 20, 20, 0.5, new SplittableRandom(0)).toArray()));
    IntSummaryStatistics areas = new IntSummaryStatistics();
    for (int row = 0; row < masks.rows(); row++) {
      float[] mask = masks.row(row);
      int[] hidden = IntStream.range(0, 400).filter(i -> mask[i] == 0).toArray();
      assertThat(
              Arrays.stream(hidden).map(i -> i / 20).distinct().count()
                  * Arrays.stream(hidden).map(i -> i % 20).distinct().count())
          .isEqualTo(hidden.length);
      areas.accept(hidden.length);
    }
    assertThat(areas.getMax()).isBetween(60, 100);
  }

  @Test
  void slicesAreHandedOutInOrderAndMinusOneShares() {
    Losses losses = Losses.parse(" Autoencoder:1:197, reward:2:-1 inverse:1:2,forward:1e-1:1");
    losses.check(200);
    assertThat(losses.parts(200))
        .containsExactly(
            new StatePart("autoencoder + reward", 0, 197, true, false),
            new StatePart("inverse", 197, 2, false, false),
            new StatePart("forward", 199, 1, false, true));
    assertThat(losses).hasToString("autoencoder:1:197 reward:2:-1 inverse:1:2 forward:0.1:1");
    assertThat(Losses.parse("inverse reward_prior forward:3").entries())
        .extracting(Losses.Entry::weight)
        .containsExactly(2.0, 10.0, 3.0);
  }
}
