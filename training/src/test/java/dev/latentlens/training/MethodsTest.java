package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Prior;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.method.Batch;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.Learner;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MethodsTest {
  @TempDir Path home;

  static Stream<String> methods() {
    return Methods.ALL.stream().map(Method::name);
  }

  private double error(RunFolder run) {
    Dataset data = Fixtures.data(run);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      Matrix codes = saved.codes(data, Progress.NONE).values();
      float[] decoded =
          Recipe.decode(
              saved.model(),
              IntStream.range(0, data.count())
                  .mapToObj(
                      item ->
                          Recipe.of(
                              saved.model(),
                              data.picture(item),
                              data.columns(),
                              item,
                              codes.row(item)))
                  .toList());
      byte[] pixels = data.read(IntStream.range(0, data.count()).toArray());
      return IntStream.range(0, pixels.length)
          .mapToDouble(i -> Math.pow(decoded[i] - (pixels[i] & 255) / 255.0, 2))
          .average()
          .orElseThrow();
    }
  }

  /** Returns a picture's mean squared distance from the one in the data that is nearest to it. */
  private static double strangeness(IntToDoubleFunction pixel, Dataset data) {
    return IntStream.range(0, data.count())
        .mapToObj(data::picture)
        .mapToDouble(
            real ->
                IntStream.range(0, 256)
                    .mapToDouble(
                        i -> Math.pow((pixel.applyAsDouble(i) - (real.pixels()[i] & 255)) / 255, 2))
                    .average()
                    .orElseThrow())
        .min()
        .orElseThrow();
  }

  private static void samplesAreMoreLikeTheDataThanItsMeanIs(Model model, Dataset data) {
    List<Dimension> dimensions =
        IntStream.range(0, model.latents()).mapToObj(Dimension::ofPrior).toList();
    byte[] all = data.read(IntStream.range(0, data.count()).toArray());
    double[] mean =
        IntStream.range(0, 256)
            .mapToDouble(
                i ->
                    IntStream.range(0, data.count())
                        .map(item -> all[256 * item + i] & 255)
                        .average()
                        .orElseThrow())
            .toArray();
    assertThat(
            Recipe.pictures(
                    model,
                    Drawings.samples(
                        model, Recipe.neutral(model), dimensions, Prior.UNIFORM, 20, 0))
                .stream()
                .mapToDouble(sample -> strangeness(i -> sample.pixels()[i] & 255, data))
                .average()
                .orElseThrow())
        .isLessThan(strangeness(i -> mean[i], data));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void trainsResumesExactlyReopensAfterAMoveAndIsUsed(String method) throws IOException {
    Family family = Methods.named(method).identity().family();
    RunFolder whole = lasting("whole", method, 36);
    if (!method.equals("cnn")) {
      assertThat(error(whole)).isGreaterThan(0.2);
    }
    Fixtures.train(whole);
    RunFolder pieces = lasting("pieces", method, 25);
    assertThat(Fixtures.train(pieces, line -> Request.STOP.make(pieces)).state())
        .isEqualTo(RunState.STOPPED);
    assertThat(Fixtures.train(pieces).step()).isEqualTo(25);
    Trainer.extend(pieces, 36);
    Fixtures.train(pieces);
    assertThat(Fixtures.lastCheckpoint(pieces)).isEqualTo(Fixtures.lastCheckpoint(whole));

    int steps =
        family == Family.BASIC || method.matches("fader|shortcut-vae")
            ? 400
            : family == Family.ADVERSARIAL ? 200 : method.equals("cnn") ? 36 : 130;
    // Schedules that are over by step 21 are no way to learn.
    RunFolder learning =
        Methods.named(method).sharesOfRun().isEmpty()
            ? pieces
            : Fixtures.create(home, "learning", method, "steps", "" + steps, "history", "0");
    Trainer.extend(learning, steps);
    assertThat(Fixtures.train(learning).state()).isEqualTo(RunState.FINISHED);
    RunFolder moved = new RunFolder(Files.move(learning.path(), home.resolve("moved")));
    try (SavedModel saved = SavedModel.load(moved, Progress.NONE)) {
      assertThat(Moments.variances(saved.codes(Fixtures.data(moved), Progress.NONE).values()))
          .isNotEqualTo(new double[saved.model().latents()]);
      if (family == Family.ADVERSARIAL) {
        samplesAreMoreLikeTheDataThanItsMeanIs(saved.model(), Fixtures.data(moved));
      }
    }
    if (family != Family.ADVERSARIAL && !method.equals("cnn")) {
      // The mean picture's error is about 0.1.
      assertThat(error(moved)).isLessThan(0.05);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theSeedDecidesTheWeightsAndThePaperPresetIsValid(String method) throws IOException {
    List<RunFolder> runs =
        List.of(
            Fixtures.create(home, "one", method, "steps", "1"),
            Fixtures.create(home, "other", method, "steps", "1", "seed", "1"));
    runs.forEach(Fixtures::train);
    assertThat(Fixtures.lastCheckpoint(runs.get(0)))
        .isNotEqualTo(Fixtures.lastCheckpoint(runs.get(1)));
    Method named = Methods.named(method);
    assertThat(
            named
                .schedules(named.resolve(Map.of("preset", "paper")))
                .settled()
                .get(CommonSettings.STEPS))
        .isGreaterThan(100_000);
  }

  /** Makes a run whose schedules, which are shares of its length, all last 21 steps. */
  private RunFolder lasting(String name, String method, int steps) throws IOException {
    List<String> settings = new ArrayList<>(List.of("steps", "" + steps, "history", "0"));
    Methods.named(method)
        .sharesOfRun()
        .forEach(share -> settings.addAll(List.of(share.name(), "" + 21.0 / steps)));
    return Fixtures.create(home, name, method, settings.toArray(String[]::new));
  }

  private Setup setup(String method, String... settings) throws IOException {
    return Fixtures.setup(
        Fixtures.create(
            home,
            "run",
            method,
            Stream.concat(Stream.of("latents", "2"), Stream.of(settings)).toArray(String[]::new)));
  }

  private static Tensor loss(Learner.Objective objective, byte[] pixels) {
    return objective
        .loss()
        .apply(
            new Batch(
                Tensor.ofPixels(pixels, 16, 16, 1),
                new int[] {0, 1},
                new SplittableRandom(0),
                1_000_000,
                Mode.INFERENCE))
        .total();
  }

  /**
   * With only a few biases not zero, each pixel's logit is 1, the posterior is N((1, 2), I), whose
   * KL divergence is 2.5, and a critic's logit is ½. Triplets miss their margin of 1 by all of it.
   */
  @ParameterizedTest
  @CsvSource({
    "ae,0,0,",
    "vae,0,2.5,",
    "beta-vae,0,10,",
    "shortcut-vae,0,10,",
    "beta-tcvae,0,2.5,",
    "factor-vae,0,7.5,gamma 10",
    "dip-vae,0,22.5,type i",
    "info-vae,0,3.75,lambda 1.5",
    "annealed-vae,0,45,gamma 2",
    "ada-gvae,1,5,beta 2",
    "ada-mlvae,1,5,beta 2",
    "ada-ae,1,0,",
    "group-vae,1,5,beta 2",
    "ml-vae,1,5,beta 2",
    "tvae,2,12,beta 2 triplet_weight 7",
    "tae,2,7,triplet_weight 7",
    "ada-tvae,2,12,beta 2 triplet_weight 7",
    "ada-tae,2,7,triplet_weight 7",
    "ada-tvae-d,0,12,beta 2 triplet_weight 7",
    "ada-tae-d,0,7,triplet_weight 7"
  })
  void theLossIsTheOneWorkedOutByHand(String method, int partners, double rest, String settings)
      throws IOException {
    Setup setup = setup(method, settings == null ? new String[0] : settings.split(" ", -1));
    try (Parameters parameters = setup.weights()) {
      Learner.Objective objective = Methods.named(method).learner(setup).objectives().get(0);
      Fixtures.zero(parameters);
      parameters
          .byName()
          .forEach(
              (name, bias) -> {
                float[] values = bias.toArray();
                if (name.matches("decoder.(conv0|pixels).bias|critic.logit.bias")) {
                  Arrays.fill(values, name.startsWith("critic") ? 0.5f : 1);
                }
                bias.assign(
                    name.equals("encoder.code.bias")
                        ? Arrays.copyOf(new float[] {1, 2}, values.length)
                        : values);
              });
      byte[] blackAndWhite = new byte[512];
      Arrays.fill(blackAndWhite, 256, 512, (byte) 255);
      double white = (128 + 36.0 * partners) / (1 + partners);
      double reconstruction = (256 - white) * Math.log1p(Math.E) + white * Math.log1p(1 / Math.E);
      assertThat(Scope.evaluate(() -> loss(objective, blackAndWhite).item()))
          .isCloseTo(reconstruction + rest, within(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theGradientOfEveryWeightMatchesAFiniteDifference(String method) throws IOException {
    byte[] pixels = new byte[512];
    new Random(1).nextBytes(pixels);
    Setup setup = setup(method);
    try {
      Learner.Objective objective = Methods.named(method).learner(setup).objectives().get(0);
      // Biases of zero would put many units exactly on ReLU's corner, and the first layer's
      // gradient at the starting weights is too small to measure on a float32 loss.
      objective
          .weights()
          .forEach(
              (name, weight) -> {
                if (name.endsWith("bias")) {
                  weight.assign(
                      Scope.evaluate(
                          () ->
                              Tensor.normal(new SplittableRandom(2), weight.shape())
                                  .times(0.5)
                                  .toArray()));
                } else {
                  weight.assign(
                      Scope.evaluate(
                          () ->
                              weight
                                  .times(
                                      !method.startsWith("infogan")
                                          ? 2
                                          : name.contains("norm") ? 1 : 8)
                                  .toArray()));
                }
              });
      objective
          .weights()
          .forEach(
              (name, weight) -> {
                float[] gradient =
                    Scope.record(
                        () -> loss(objective, pixels).gradients(List.of(weight)).get(0).toArray());
                double norm =
                    Math.sqrt(
                        IntStream.range(0, gradient.length)
                            .mapToDouble(i -> (double) gradient[i] * gradient[i])
                            .sum());
                float[] centre = weight.toArray();
                // The best step for a central difference grows as the cube root of the rounding.
                double step =
                    0.01 * Math.cbrt(Scope.evaluate(() -> loss(objective, pixels).item()) / 200);
                double[] losses = new double[2];
                for (int side = 0; side < 2; side++) {
                  float[] moved = centre.clone();
                  for (int i = 0; i < moved.length; i++) {
                    moved[i] += (float) ((2 * side - 1) * step * gradient[i] / norm);
                  }
                  weight.assign(moved);
                  losses[side] = Scope.evaluate(() -> loss(objective, pixels).item());
                }
                weight.assign(centre);
                assertThat((losses[1] - losses[0]) / (2 * step))
                    .as(name)
                    .isCloseTo(norm, withinPercentage(3));
              });
    } finally {
      setup.free();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ae,1e-4",
    "vae,1e-4",
    "beta-vae,1e-4",
    "fader,2e-4",
    "shortcut-vae,1e-3",
    "cnn,1e-3"
  })
  void thePaperPresetYieldsToWhatIsGiven(String method, double rate) {
    Settings settings = Methods.named(method).resolve(Map.of("preset", "paper", "steps", "7"));
    assertThat(settings.get(CommonSettings.LEARNING_RATE)).isEqualTo(rate);
    assertThat(settings.get(CommonSettings.STEPS)).isEqualTo(7);
  }

  @Test
  void aRunThatNamesOnlyTheSettingsOfTheFirstReleaseTrainsTheSame() throws IOException {
    RunFolder old = Fixtures.create(home, "old", "beta-vae", "steps", "2");
    Manifest manifest = old.manifest();
    manifest
        .settings()
        .keySet()
        .retainAll(
            Set.of(
                "preset",
                "steps",
                "size",
                "latents",
                "batch",
                "seed",
                "learning_rate",
                "channels",
                "fit",
                "validation",
                "beta"));
    manifest.architecture().remove("linear");
    old.write(manifest);
    RunFolder current = Fixtures.create(home, "current", "beta-vae", "steps", "2");
    Stream.of(old, current).forEach(Fixtures::train);
    assertThat(Fixtures.lastCheckpoint(old)).isEqualTo(Fixtures.lastCheckpoint(current));
    assertThat(error(old)).isEqualTo(error(current));
  }
}
