package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Decoder;
import dev.latentlens.nn.Parameters;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunData;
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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private double error(RunFolder run) {
    Dataset data =
        new RunData(run, run.manifest(), new Datasets(new Workspace(home))).open(Progress.NONE);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      float[] decoded =
          saved
              .model()
              .as(Decoder.class)
              .orElseThrow()
              .decode(saved.codes(data, Progress.NONE).values());
      byte[] pixels = data.read(IntStream.range(0, data.count()).toArray());
      return IntStream.range(0, pixels.length)
          .mapToDouble(i -> Math.pow(decoded[i] - (pixels[i] & 255) / 255.0, 2))
          .average()
          .orElseThrow();
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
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
    RunFolder whole = Fixtures.create(home, "whole", method, "steps", "60");
    Fixtures.train(whole);
    RunFolder pieces = Fixtures.create(home, "pieces", method, "steps", "35");
    assertThat(Fixtures.train(pieces, line -> Request.STOP.make(pieces)).state())
        .isEqualTo(RunState.STOPPED);
    assertThat(Fixtures.train(pieces).step()).isEqualTo(35);
    Trainer.extend(pieces, 60);
    Fixtures.train(pieces);
    assertThat(Fixtures.lastCheckpoint(pieces)).isEqualTo(Fixtures.lastCheckpoint(whole));
    RunFolder other = Fixtures.create(home, "other", method, "steps", "60", "seed", "1");
    Fixtures.train(other);
    assertThat(Fixtures.lastCheckpoint(other)).isNotEqualTo(Fixtures.lastCheckpoint(whole));
  }

  private static Learner.Objective objective(String name, Parameters parameters) {
    Method method = Methods.named(name);
    Settings settings = method.resolve(Map.of("latents", "2"));
    return method
        .learner(settings, method.architecture(settings, new PictureShape(16, 16, 1)), parameters)
        .objectives()
        .get(0);
  }

  private static Tensor loss(Learner.Objective objective, byte[] pixels) {
    return objective
        .loss()
        .apply(new Batch(Tensor.ofPixels(pixels, 16, 16, 1), new SplittableRandom(0), 0))
        .total();
  }

  /** With only two biases not zero, each pixel's logit is 1 and the posterior is N((1, 2), I). */
  @ParameterizedTest
  @CsvSource({"ae,0", "vae,1", "beta-vae,4"})
  void theLossIsTheOneWorkedOutByHand(String method, double beta) {
    try (Parameters parameters = new Parameters(0)) {
      Learner.Objective objective = objective(method, parameters);
      parameters
          .byName()
          .values()
          .forEach(weight -> weight.assign(new float[weight.toArray().length]));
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
  void theGradientOfEveryWeightMatchesAFiniteDifference(String method) {
    byte[] pixels = new byte[512];
    new Random(1).nextBytes(pixels);
    try (Parameters parameters = new Parameters(0)) {
      Learner.Objective objective = objective(method, parameters);
      // Biases of zero would put many units exactly on ReLU's corner, and the first layer's
      // gradient at the starting weights is too small to measure on a float32 loss.
      parameters
          .byName()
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
      parameters
          .byName()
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
                double step = 0.01;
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
  @MethodSource("methods")
  void thePaperPresetYieldsToWhatIsGiven(String method) {
    Settings settings = Methods.named(method).resolve(Map.of("preset", "paper", "steps", "7"));
    assertThat(settings.get(CommonSettings.LEARNING_RATE)).isEqualTo(1e-4);
    assertThat(settings.get(CommonSettings.STEPS)).isEqualTo(7);
  }
}
