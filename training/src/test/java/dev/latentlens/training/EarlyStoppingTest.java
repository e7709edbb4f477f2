package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Matrix;
import dev.latentlens.model.Classifier;
import dev.latentlens.nn.Parameters;
import dev.latentlens.nn.ResNet;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.Safetensors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.task.Progress;
import dev.latentlens.training.method.EarlyStopping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlyStoppingTest {
  private static final String LOSS = Measurement.VALIDATION + EarlyStopping.WHOLE_LOSS;

  @TempDir Path home;

  /** Nothing in a picture tells its third, so the validation loss soon stops falling. */
  private RunFolder overfitting(String name) throws IOException {
    return Fixtures.create(
        home,
        name,
        "cnn",
        "label",
        "third",
        "steps",
        "5000",
        "validate_every",
        "5",
        "patience",
        "3");
  }

  @Test
  void trainingEndsWhenPatienceDoesAndTheLowestLossIsTheModel() throws IOException {
    RunFolder run = overfitting("run");
    Manifest.Status status = Fixtures.train(run);
    int best =
        run.metrics().read().stream()
            .filter(line -> line.values().containsKey(LOSS))
            .min(Comparator.comparingDouble(line -> line.value(LOSS)))
            .orElseThrow()
            .step();
    assertThat(status.state()).isEqualTo(RunState.FINISHED);
    assertThat(status.step()).isEqualTo(best + 15);
    assertThat(status.message()).contains("since step " + best);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      assertThat(saved.step()).isEqualTo(best);
    }
    assertThat(Fixtures.train(run)).isEqualTo(status);

    RunFolder pieces = overfitting("pieces");
    while (Fixtures.train(pieces, line -> Request.STOP.make(pieces)).state() == RunState.STOPPED) {
      assertThat(pieces.manifest().status().step()).isLessThan(status.step());
    }
    assertThat(Fixtures.lastCheckpoint(pieces)).isEqualTo(Fixtures.lastCheckpoint(run));

    Files.write(
        run.path().resolve(String.format("checkpoints/best-%09d.safetensors", best)), new byte[3]);
    List<String> warnings = new ArrayList<>();
    try (SavedModel saved = SavedModel.load(run, Progress.NONE.warningTo(warnings::add))) {
      assertThat(saved.step()).isEqualTo(status.step());
      assertThat(warnings).singleElement().asString().contains("using the newest");
    }
  }

  @Test
  void epochsBecomeSteps() throws IOException {
    // 190 training items make 12 batches of 16.
    assertThat(Fixtures.create(home, "run", "shortcut-vae", "epochs", "3").manifest().steps())
        .isEqualTo(36);
  }

  @Test
  void theCnnLearnsTheStripeAndItsHeatLiesOnIt() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "cnn", "steps", "200", "latents", "16");
    Fixtures.train(run);
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      HeatMaps maps =
          HeatMaps.of(
              saved.model().as(Classifier.class).orElseThrow(),
              Fixtures.data(run),
              Fixtures.setup(run).split().validation(),
              Progress.NONE);
      assertThat(maps.accuracy()).isGreaterThan(0.95);
      assertThat(maps.byClass().get("yes").get(0).examples())
          .hasSize(5)
          .allSatisfy(
              example -> {
                assertThat(example.item() % 2).isEqualTo(1);
                Matrix heat = example.heat();
                IntToDoubleFunction rowSum =
                    row ->
                        IntStream.range(0, heat.width()).mapToDouble(x -> heat.row(row)[x]).sum();
                assertThat(rowSum.applyAsDouble(0))
                    .isGreaterThan(3 * rowSum.applyAsDouble(heat.rows() - 1));
              });
    }
  }

  @Test
  @Tag("long")
  void suppliedWeightsAreCheckedAndCopiedIntoTheRun() throws IOException {
    Path file = home.resolve("resnet.safetensors");
    Map<String, Weights> supplied;
    try (Parameters parameters = new Parameters(77)) {
      ResNet.FIFTY.build(parameters, "");
      supplied = parameters.save();
    }
    String[] settings = {
      "encoder",
      "resnet-50",
      "weights",
      file.toString(),
      "steps",
      "1",
      "batch",
      "2",
      "validation",
      "0",
      "learning_rate",
      "1e-7",
      "label_weight",
      "1"
    };
    Safetensors.write(file, Map.of("conv1.weight", supplied.get("conv1.weight")));
    assertThatThrownBy(() -> Fixtures.create(home, "run", "shortcut-vae", settings))
        .hasMessageContaining("not the weights of a ResNet-50")
        .hasMessageContaining("bn1.weight");
    Safetensors.write(file, supplied);
    RunFolder run = Fixtures.create(home, "run", "shortcut-vae", settings);
    Files.delete(file);
    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    assertThat(
            run.checkpoints()
                .newest(Progress.NONE)
                .orElseThrow()
                .tensors()
                .get("encoder.resnet.conv1.weight")
                .values())
        .containsExactly(supplied.get("conv1.weight").values(), within(1e-6f));
  }
}
