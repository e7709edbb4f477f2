package dev.latentlens.training.gan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.nn.Mode;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoGanTest {
  @TempDir Path home;

  /** With one bias of 1, every picture has that logit, Q answers 0, and the pair critic guesses. */
  @Test
  void theThreeLossesAreThoseWorkedOutByHand() throws IOException {
    Setup setup =
        Fixtures.setup(
            Fixtures.create(
                home,
                "run",
                "infogan-cr",
                "steps",
                "100",
                "latents",
                "3",
                "contrast_start",
                "0.5",
                "contrast_weight",
                "2",
                "info_weight",
                "0.25",
                "generator_updates",
                "2"));
    List<Learner.Objective> objectives = new InfoGanCr().learner(setup).objectives();
    Fixtures.zero(setup.weights());
    setup.weights().byName().get("discriminator.real.bias").assign(new float[] {1});
    BiFunction<Integer, Integer, Double> loss =
        (objective, step) ->
            Scope.evaluate(
                () ->
                    objectives
                        .get(objective)
                        .loss()
                        .apply(
                            setup.batch(new int[2], new SplittableRandom(0), step, Mode.INFERENCE))
                        .total()
                        .item());
    ToDoubleFunction<SplittableRandom> information =
        random ->
            0.25
                * (random.doubles(6, -1, 1).map(code -> code * code).sum() / 4
                    + 1.5 * Math.log(2 * Math.PI));
    double early = Math.log1p(1 / Math.E) + information.applyAsDouble(new SplittableRandom(0));
    assertThat(loss.apply(0, 49)).isCloseTo(early, within(1e-5));
    assertThat(loss.apply(1, 49)).isCloseTo(early + Math.log1p(Math.E), within(1e-5));
    assertThat(loss.apply(2, 50)).isCloseTo(Math.log(3), within(1e-5));
    SplittableRandom afterPairs = new SplittableRandom(0);
    ContrastivePairs.draw(2, 3, 5, 0, afterPairs);
    assertThat(loss.apply(0, 50))
        .isCloseTo(
            Math.log1p(1 / Math.E) + information.applyAsDouble(afterPairs) + 2 * Math.log(3),
            within(1e-5));
    assertThat(objectives)
        .extracting(Learner.Objective::updates, Learner.Objective::from)
        .containsExactly(tuple(2, 0), tuple(1, 0), tuple(1, 50));
    setup.free();
  }

  @Property(seed = "1")
  void aPairSharesItsNoiseAndOneCodeAndKeepsTheGapInTheRest(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 2) double gap) {
    ContrastivePairs pairs = ContrastivePairs.draw(1, 4, 3, gap, new SplittableRandom(seed));
    assertThat(pairs.noise().row(0)).isEqualTo(pairs.noise().row(1));
    assertThat(pairs.shared().values()).containsExactlyInAnyOrder(0, 0, 0, 1);
    for (int d = 0; d < 4; d++) {
      float[] two = pairs.codes().column(d);
      assertThat(Math.max(Math.abs(two[0]), Math.abs(two[1]))).isLessThanOrEqualTo(1);
      assertThat((double) Math.abs(two[0] - two[1]))
          .matches(
              pairs.shared().values()[d] == 1 ? apart -> apart == 0 : apart -> apart > gap - 1e-6);
    }
  }

  @Test
  void thePairCriticStartsAgainWhenTheGapCloses() throws IOException {
    Function<String, float[]> critic =
        name -> {
          try {
            return new RunFolder(home.resolve(name))
                .checkpoints()
                .newest(Progress.NONE)
                .orElseThrow()
                .tensors()
                .get("pair_critic.shared.bias")
                .values();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    for (String gap : List.of("0", "1")) {
      Fixtures.train(
          Fixtures.create(
              home,
              gap,
              "infogan-cr",
              "steps",
              "3",
              "contrast_start",
              "0",
              "gap_end",
              "1",
              "gap",
              gap));
    }
    assertThat(critic.apply("0")).doesNotContain(0);
    assertThat(critic.apply("1")).containsOnly(0);
  }
}
