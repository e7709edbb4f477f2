package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.model.Recipe;
import dev.latentlens.nn.Mode;
import dev.latentlens.nn.Parameters;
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
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MethodsTest {
  @TempDir Path home;

  static Stream<String> methods() {
    return Methods.ALL.stream().map(Method::name);
  }

  static Stream<String> decoders() {
    return methods().filter(name -> !name.equals("cnn"));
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

  @ParameterizedTest
  @MethodSource("decoders")
  void learnsMoreThanTheMeanPictureAndReopensAfterAMove(String method) throws IOException {
    RunFolder run = Fixtures.create(home, "run", method, "steps", "400");
    assertThat(error(run)).isGreaterThan(0.2);
    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    // The mean picture's error is about 0.1.
    assertThat(error(new RunFolder(Files.move(run.path(), home.resolve("moved")))))
        .isLessThan(0.05);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void stoppingResumingAndTrainingLongerChangeNoWeight(String method) throws IOException {
    RunFolder whole = lasting("whole", method, 60, 0);
    Fixtures.train(whole);
    RunFolder pieces = lasting("pieces", method, 35, 0);
    assertThat(Fixtures.train(pieces, line -> Request.STOP.make(pieces)).state())
        .isEqualTo(RunState.STOPPED);
    assertThat(Fixtures.train(pieces).step()).isEqualTo(35);
    Trainer.extend(pieces, 60);
    Fixtures.train(pieces);
    assertThat(Fixtures.lastCheckpoint(pieces)).isEqualTo(Fixtures.lastCheckpoint(whole));
    RunFolder other = lasting("other", method, 60, 1);
    Fixtures.train(other);
    assertThat(Fixtures.lastCheckpoint(other)).isNotEqualTo(Fixtures.lastCheckpoint(whole));
  }

  /** Makes a run whose schedules, which are shares of its length, all last 21 steps. */
  private RunFolder lasting(String name, String method, int steps, int seed) throws IOException {
    List<String> settings = new ArrayList<>(List.of("steps", "" + steps, "seed", "" + seed));
    Methods.named(method)
        .sharesOfRun()
        .forEach(share -> settings.addAll(List.of(share.name(), "" + 21.0 / steps)));
    return Fixtures.create(home, name, method, settings.toArray(String[]::new));
  }

  private Learner.Objective objective(String name, Parameters parameters) throws IOException {
    Setup made = Fixtures.setup(Fixtures.create(home, "run", name, "latents", "2"));
    return Methods.named(name)
        .learner(
            new Setup(
                made.settings(),
                made.architecture(),
                made.dataset(),
                made.split(),
                parameters,
                parameters))
        .objectives()
        .get(0);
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

  /** With only two biases not zero, each pixel's logit is 1 and the posterior is N((1, 2), I). */
  @ParameterizedTest
  @CsvSource({"ae,0", "vae,1", "beta-vae,4", "shortcut-vae,4"})
  void theLossIsTheOneWorkedOutByHand(String method, double beta) throws IOException {
    try (Parameters parameters = new Parameters(0)) {
      Learner.Objective objective = objective(method, parameters);
      Fixtures.zero(parameters);
      parameters.byName().get("decoder.conv0.bias").assign(new float[] {1});
      parameters
          .byName()
          .get("encoder.code.bias")
          .assign(beta == 0 ? new float[] {1, 2} : new float[] {1, 2, 0, 0});
      byte[] blackAndWhite = new byte[512];
      Arrays.fill(blackAndWhite, 256, 512, (byte) 255);
      double reconstruction = 256 * (Math.log1p(Math.E) + Math.log1p(1 / Math.E)) / 2;
      assertThat(Scope.evaluate(() -> loss(objective, blackAndWhite).item()))
          .isCloseTo(reconstruction + beta * 2.5, within(1e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theGradientOfEveryWeightMatchesAFiniteDifference(String method) throws IOException {
    byte[] pixels = new byte[512];
    new Random(1).nextBytes(pixels);
    try (Parameters parameters = new Parameters(0)) {
      Learner.Objective objective = objective(method, parameters);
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
                  weight.assign(Scope.evaluate(() -> weight.times(2).toArray()));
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
}
