package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Prior;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Family;
import dev.latentlens.training.method.FrozenEncoderMethod;
import dev.latentlens.training.method.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
  @TempDir Path home;

  /** The methods for spectra, and the pretrained encoder, have these tests in their own classes. */
  static Stream<String> methods() {
    return Methods.ALL.stream()
        .filter(method -> !method.takesSpectra() && !(method instanceof FrozenEncoderMethod))
        .map(Method::name);
  }

  static double error(RunFolder run) {
    Dataset data = Fixtures.data(run);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      Matrix codes = saved.codes(data, Progress.NONE).values();
      float[] decoded =
          Recipe.decode(
              saved.model(),
              IntStream.range(0, data.count())
                  .mapToObj(item -> Recipe.of(saved.model(), data, item, codes.row(item)))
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
    if (!method.matches("cnn|contrastive") && family != Family.ROBOT) {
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
    if (family != Family.ROBOT
        && family != Family.MOVING
        && !method.matches("fader|vae|infogan.*|shortcut-vae")) {
      learnsAndIsUsedAfterAMove(method, pieces); // The others have tests of their own.
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vae", "infogan", "infogan-cr", "shortcut-vae"})
  @Tag("long")
  void aConvolutionalNetworkLearns(String method) throws IOException {
    learnsAndIsUsedAfterAMove(method, lasting("pieces", method, 36));
  }

  private void learnsAndIsUsedAfterAMove(String method, RunFolder pieces) throws IOException {
    Family family = Methods.named(method).identity().family();
    int steps =
        family == Family.BASIC || method.equals("shortcut-vae")
            ? 400
            : family == Family.ADVERSARIAL ? 200 : method.equals("cnn") ? 36 : 180;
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
        .matches(steps -> method.equals("latent-flow") ? steps == 90_000 : steps > 100_000);
  }

  /** Makes a run whose schedules, which are shares of its length, all last 21 steps. */
  private RunFolder lasting(String name, String method, int steps) throws IOException {
    List<String> settings = new ArrayList<>(List.of("steps", "" + steps, "history", "0"));
    Methods.named(method)
        .sharesOfRun()
        .forEach(share -> settings.addAll(List.of(share.name(), "" + 21.0 / steps)));
    if (method.equals("pca")) {
      settings.addAll(List.of("batch", "4")); // It stops after one pass.
    } else if (method.matches("ae|beta-vae")) {
      // The plain VAE stands for the slower convolutional network.
      settings.addAll(
          List.of("network", "fully-connected", "hidden", "64", "learning_rate", "0.005"));
    }
    return Fixtures.create(home, name, method, settings.toArray(String[]::new));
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
