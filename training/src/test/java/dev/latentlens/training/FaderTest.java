package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.edit.Fade;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.FaderModel;
import dev.latentlens.model.FaderNetwork;
import dev.latentlens.model.Recipe;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Notes;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.fader.SwapScores;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Loss;
import dev.latentlens.training.method.Review;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaderTest {
  @TempDir Path home;

  private RunFolder trained(String name, String... settings) throws IOException {
    RunFolder run = Fixtures.create(home, name, "fader", settings);
    Manifest.Status status = Fixtures.train(run);
    assertThat(status.state()).as(status.message()).isEqualTo(RunState.FINISHED);
    return run;
  }

  @Test
  @Tag("long")
  void theFaderDrawsAndErasesTheStripeAndOnlyTheCriticTakesItOutOfTheCode() throws IOException {
    double[] criticAccuracy = new double[2];
    for (int critic = 0; critic < 2; critic++) {
      RunFolder run =
          trained(
              "run" + critic,
              "steps",
              "400",
              "latents",
              "8",
              "validation",
              "0.4",
              "validate_every",
              "400",
              "latent_weight",
              critic == 1 ? "0.1" : "0");
      try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
        SwapScores scores = SwapScores.of(saved).get(0);
        criticAccuracy[critic] = scores.criticAccuracy();
        if (critic == 1) {
          // The mean picture's error is about 0.1.
          assertThat(MethodsTest.error(run)).isLessThan(0.05);
          assertThat(scores.swapAccuracy())
              .containsOnlyKeys("no", "yes")
              .allSatisfy((value, share) -> assertThat(share).isGreaterThan(0.9));
          Fade fade = Fade.of(saved.model(), Notes.NONE).get(0);
          for (int item = 0; item < 10; item++) {
            Recipe own = Subject.of(saved.model(), Fixtures.data(run), item).recipe();
            assertThat(
                    Recipe.decode(saved.model(), List.of(fade.set(own, own, 0)))[
                        Fixtures.IN_STRIPE])
                .isLessThan(0.3f);
            assertThat(
                    Recipe.decode(saved.model(), List.of(fade.set(own, own, 1)))[
                        Fixtures.IN_STRIPE])
                .isGreaterThan(0.7f);
          }
        }
      }
    }
    assertThat(criticAccuracy[0]).isGreaterThan(0.9);
    assertThat(criticAccuracy[1]).isLessThan(0.7);
  }

  @Test
  void aDecoderThatIgnoresTheAttributeGetsNoCreditForPicturesThatHadTheValue() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "fader", "validation", "0.4");
    Setup setup = Fixtures.setup(run);
    try (Parameters weights = setup.weights();
        Parameters scratch = setup.scratch()) {
      Review review = Methods.named("fader").learner(setup).review().orElseThrow();
      Fixtures.zero(weights);
      Fixtures.zero(scratch);
      weights.byName().get("judge.scores.bias").assign(new float[] {0, 1});
      assertThat(review.measure().apply(0))
          .containsEntry("swap_accuracy[stripe][no]", 0.0)
          .containsEntry("swap_accuracy[stripe][yes]", 1.0)
          .containsEntry("swap_accuracy", 0.5);
    }
  }

  /**
   * With all weights zero but the last biases, pictures decode to 0 and are all ±1, so that the
   * reconstruction loss is 1. Both classifiers score (0, 1) for the stripe and (0, 0, 0) for the
   * third, and the patch critic gives sigmoid(1).
   */
  @Test
  void eachLossIsTheOneWorkedOutByHand() throws IOException {
    Setup setup =
        Fixtures.setup(
            Fixtures.create(
                home,
                "run",
                "fader",
                "attributes",
                "third,stripe",
                "steps",
                "100",
                "ramp",
                "0.4",
                "latent_weight",
                "2",
                "patch_weight",
                "3",
                "classifier_weight",
                "5"));
    try (Parameters weights = setup.weights();
        Parameters scratch = setup.scratch()) {
      Map<String, Function<Batch, Loss>> losses =
          Methods.named("fader").learner(setup).objectives().stream()
              .collect(Collectors.toMap(Learner.Objective::name, Learner.Objective::loss));
      Fixtures.zero(weights);
      Fixtures.zero(scratch);
      weights.byName().get("latent_critic.scores.bias").assign(new float[] {0, 0, 0, 0, 1});
      weights.byName().get("patch_critic.scores.bias").assign(new float[] {1});
      BiFunction<String, Integer, Double> loss =
          (name, step) ->
              Scope.evaluate(
                  () ->
                      losses
                          .get(name)
                          .apply(
                              setup.batch(
                                  new int[] {1, 3}, new SplittableRandom(0), step, Mode.INFERENCE))
                          .total()
                          .item());
      double near = Math.log1p(1 / Math.E);
      double far = Math.log1p(Math.E);
      double fooling = 2 * (Math.log(3) + far) + 3 * (0.8 * near + 0.2 * far) + 5 * Math.log(6);
      assertThat(loss.apply("autoencoder", 0)).isCloseTo(1, within(1e-5));
      assertThat(loss.apply("autoencoder", 10)).isCloseTo(1 + fooling / 4, within(1e-4));
      assertThat(loss.apply("autoencoder", 90)).isCloseTo(1 + fooling, within(1e-4));
      assertThat(loss.apply("latent_critic", 0)).isCloseTo(Math.log(3) + near, within(1e-5));
      assertThat(loss.apply("patch_critic", 0)).isCloseTo(near + far, within(1e-5));
      assertThat(loss.apply("classifier_critic", 0)).isCloseTo(Math.log(6), within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"nearest,instance,1,both", "shuffle,none,0,horizontal"})
  void everyCriticAndOptionTrainsAndOnlyTheJudgeStandsStillAfterItsTime(
      String upsampling, String normalisation, String skips, String flips) throws IOException {
    RunFolder run =
        trained(
            "run",
            "steps",
            "4",
            "attributes",
            "stripe,third",
            "upsampling",
            upsampling,
            "normalisation",
            normalisation,
            "skips",
            skips,
            "flips",
            flips,
            "patch_weight",
            "0.1",
            "classifier_weight",
            "0.1",
            "latent_steps",
            "2",
            "decoder_dropout",
            "0.2");
    Map<String, Weights> before =
        run.checkpoints().newest(Progress.NONE).orElseThrow().withoutOptimiser().tensors();
    Trainer.extend(run, 8);
    Fixtures.train(run);
    Map<String, Weights> after = run.checkpoints().newest(Progress.NONE).orElseThrow().tensors();
    assertThat(
            before.keySet().stream()
                .filter(name -> Arrays.equals(before.get(name).values(), after.get(name).values())))
        .containsExactlyInAnyOrderElementsOf(
            before.keySet().stream().filter(name -> name.startsWith("judge.")).toList());
    assertThat(after.get("optimiser.latent_critic.updates").values()).containsExactly(16);
    assertThat(run.metrics().read().stream().flatMap(line -> line.values().keySet().stream()))
        .contains(
            "validation_patch_accuracy",
            "validation_classifier_accuracy[third]",
            "validation_judge_accuracy[stripe]");
  }

  @Test
  void anAttributeIsOverstatedByFiveTimesTheJudgesErrorsUpToALimit() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "fader", "attributes", "third,stripe");
    Parameters weights = new Parameters(0);
    try (FaderModel model = ((FaderNetwork) run.architecture(run.manifest())).build(weights)) {
      Supplier<float[]> emphasised =
          () ->
              Scope.evaluate(
                  () -> model.emphasised(Tensor.of(new float[] {0, 1, 0, 1, 0}, 1, 5)).toArray());
      assertThat(emphasised.get()).containsExactly(0, 1, 0, 1, 0);
      weights.byName().get("judge.errors").assign(new float[] {0.04f, 0.5f});
      assertThat(emphasised.get())
          .containsExactly(new float[] {-0.1f, 1.2f, -0.1f, 1.35f, -0.35f}, within(1e-6f));
    }
  }

  @Test
  void itemsWithNoValueAreLeftOut() throws IOException {
    assertThat(
            trained("run", "steps", "12", "attributes", "gappy", "validation", "0")
                .manifest()
                .split())
        .isEqualTo(new Manifest.Split(150, 0, 50));
  }

  @ParameterizedTest
  @CsvSource({
    "attributes,strip,did you mean \"stripe\"",
    "attributes,same,has only one class",
    "batch,1,batch must be at least 2",
    "skips,7,skips must be less",
    "latent_steps,0,would never learn"
  })
  void settingsThatCannotWorkAreRefusedBeforeARunIsMade(String name, String value, String reason) {
    assertThatThrownBy(() -> Fixtures.create(home, "run", "fader", name, value))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
    assertThat(home.resolve("run")).doesNotExist();
  }
}
