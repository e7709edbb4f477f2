package dev.latentlens.training.unmixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.latentlens.analysis.Moments;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.Unmixer;
import dev.latentlens.nn.Mode;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnmixingTest {
  @TempDir Path home;

  private RunFolder onTheWholeScene(String method, Map<String, String> settings) {
    return new Trainer(new Workspace(home))
        .create(
            new TrainingConfig("builtin:variability-cube", method, settings),
            home.resolve(method),
            Progress.NONE);
  }

  @Test
  void idNetResumesExactlyBeatsFclsAndItsSlidersSpanTheBundles() throws IOException {
    RunFolder whole = Fixtures.create(home, "whole", "id-net", "steps", "12", "history", "0");
    Fixtures.train(whole);
    RunFolder run = Fixtures.create(home, "run", "id-net", "steps", "12", "history", "0");
    assertThat(Fixtures.train(run, line -> Request.STOP.make(run)).state())
        .isEqualTo(RunState.STOPPED);
    Fixtures.train(run);
    assertThat(Fixtures.lastCheckpoint(run)).isEqualTo(Fixtures.lastCheckpoint(whole));

    RunFolder learned = onTheWholeScene("id-net", Map.of("steps", "100", "history", "0"));
    Fixtures.train(learned);
    RunFolder linear = onTheWholeScene("fcls", Map.of());
    Fixtures.train(linear);
    assertThat(Fixtures.scores(learned, "unmixing").get("abundance_rmse"))
        .isLessThan(0.8 * Fixtures.scores(linear, "unmixing").get("abundance_rmse"));
    assertThat(learned.metrics().read().get(0).value(Measurement.LOSS))
        .isGreaterThan(
            learned
                .metrics()
                .read()
                .get(learned.metrics().read().size() - 1)
                .value(Measurement.LOSS));
    try (SavedModel saved = SavedModel.load(learned, Progress.NONE)) {
      Unmixer model = saved.model().as(Unmixer.class).orElseThrow();
      Matrix codes =
          new Matrix(
              300,
              9,
              Matrix.ofRow(DoubleStream.generate(new Random(0)::nextGaussian).limit(2700).toArray())
                  .values());
      Matrix drawn = model.mix(codes).endmembers();
      for (int k = 0; k < 3; k++) {
        int material = k;
        double spread =
            Arrays.stream(
                    Moments.variances(
                        drawn.select(IntStream.range(0, 300).map(n -> 3 * n + material).toArray())))
                .sum();
        assertThat(
                spread / Arrays.stream(Moments.variances(model.bundles().spectra().get(k))).sum())
            .isBetween(0.25, 4.0);
      }
    }
  }

  /**
   * With every weight zero but a few, each code's posterior is its prior, all spectra are 0.5, and
   * every variance is 0.01. Sixteen equal examples of 0.6 then have a known likelihood, and so has
   * the penalty.
   */
  @Test
  void theTermsAreThoseWorkedOutByHand() throws IOException {
    Setup setup =
        Fixtures.setup(
            Fixtures.create(
                home,
                "run",
                "id-net",
                "bundle_snr",
                "200",
                "beta",
                "1",
                "tau",
                "0.5",
                "mixing_penalty",
                "8"));
    try {
      IdNetLoss loss = new IdNetLoss(setup);
      Fixtures.zero(setup.weights());
      setup
          .weights()
          .byName()
          .forEach(
              (name, weight) -> {
                float[] values = weight.toArray();
                Arrays.fill(
                    values,
                    name.startsWith("bundle")
                        ? 0.6f
                        : name.equals("mixing.dense0.bias")
                            ? 2
                            : name.equals("solver.threshold")
                                ? 9
                                : name.equals("nonlinear.dense4.bias") ? 1 / 11f : 0);
                weight.assign(values);
              });
      Map<String, Double> terms = new HashMap<>();
      Scope.evaluate(
          () -> {
            loss.apply(setup.batch(new int[] {0, 1}, new SplittableRandom(0), 0, Mode.INFERENCE))
                .terms()
                .forEach((name, term) -> terms.put(name, term.item()));
            return true;
          });
      // The threshold of 81 silences the solver, so the concentration is 110 × 0.1 ÷ 11 = 1: the
      // prior.
      double perBand = -0.5 * Math.log(2 * Math.PI * 0.01);
      assertThat(terms.get("examples")).isCloseTo(-20 * perBand, within(1e-2));
      assertThat(terms.get("bundles"))
          .isCloseTo(-2 * (Math.log(2) + 3 * 20 * (perBand - 0.5)), within(1e-2));
      assertThat(terms.get("sparsity")).isCloseTo(2 * 0.5 * 9, within(1e-3));
      assertThat(terms.get("penalties"))
          .isCloseTo((8 * 2 * Math.sqrt(60) + 0.01 * Math.sqrt(3) / 11) / 16, within(1e-3));
    } finally {
      setup.free();
    }
  }

  @Test
  void thePaperPresetCountsEpochsAndACaseYieldsToWhatIsGiven() throws IOException {
    JsonObject settings =
        Fixtures.create(home, "run", "id-net", "preset", "paper", "case", "cuprite", "tau", "0.5")
            .manifest()
            .settings();
    assertThat(
            Stream.of("steps", "batch", "lambda", "tau", "encoder_penalty", "mixing_penalty")
                .map(name -> settings.get(name).getAsDouble()))
        .containsExactly(30 * 38.0, 16.0, 10.0, 0.5, 0.05, 5.0);
    Manifest.Status status =
        Fixtures.train(
            Fixtures.create(
                home,
                "still",
                "id-net",
                "preset",
                "paper",
                "batch",
                "200",
                "learning_rate",
                "1e-9"));
    assertThat(status.step()).isEqualTo(6);
    assertThat(status.message()).startsWith("Stopped early");
  }

  @Test
  void purePixelsBecomeTheSpectraAndAbundancesKeepTheirSum() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "fcls", "pure_pixels", "0,29; (19, 3); 7,7");
    Dataset data = Fixtures.data(run);
    PixelGrid grid = data.cube().orElseThrow().grid();
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      assertThat(saved.codes(data, Progress.NONE).values().row(grid.itemAt(19, 3)))
          .containsExactly(new float[] {0, 1, 0}, within(1e-4f));
      assertThat(
              saved.model().mended(new float[] {0.2f, 0.6f, 0.2f}, new float[] {0.6f, 0.6f, 0.2f}))
          .containsExactly(new float[] {0.6f, 0.3f, 0.1f}, within(1e-6f));
      assertThat(saved.model().mended(new float[] {1, 0, 0}, new float[] {0.5f, 0, 0}))
          .containsExactly(0.5f, 0.25f, 0.25f);
      assertThat(saved.model().mended(new float[] {0.5f, 0.5f, 0}, new float[] {3, 1, 0}))
          .containsExactly(0.5f, 0.5f, 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "materials|21|21 materials cannot be told apart in 20 bands",
        "materials|17|at most 16",
        "pure_pixels|1,1; 20,0|20,0 is masked, or outside",
        "pure_pixels|1,1;;2,2|none for material 2",
        "pure_pixels|tree|must be like",
        "bundle_angle|1e-9|no pixel is within"
      })
  void aPreparationThatCannotWorkIsRefused(String name, String value, String message) {
    assertThatThrownBy(() -> Fixtures.create(home, "run", "id-net", name, value))
        .hasMessageContaining(message);
    assertThat(home.resolve("run")).doesNotExist();
  }
}
