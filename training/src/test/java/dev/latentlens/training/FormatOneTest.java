package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Encoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.training.method.Family;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs that were stored in format version 1. Never make them again: if one stops opening, or gives
 * other codes, then so do users' runs.
 */
class FormatOneTest {
  @TempDir Path home;

  private record Expected(int[] items, float[] codes, float[] decoded) {}

  private static Path fixtures() throws URISyntaxException {
    return Path.of(FormatOneTest.class.getResource("format1").toURI());
  }

  static Stream<String> names() throws Exception {
    return SafeFiles.list(fixtures()).stream().map(folder -> folder.getFileName().toString());
  }

  @Test
  void everyFamilyHasOne() throws Exception {
    List<String> names = names().toList();
    assertThat(
            Methods.ALL.stream()
                .filter(method -> names.contains(method.name()))
                .map(method -> method.identity().family()))
        .contains(Family.values());
  }

  @ParameterizedTest
  @MethodSource("names")
  void opensWithTheSameCodesAndTrainsOn(String name) throws Exception {
    FileUtils.copyDirectory(fixtures().resolve(name).toFile(), home.resolve(name).toFile());
    RunFolder run = new RunFolder(home.resolve(name));
    if (name.equals("pretrained")) {
      TinyBackbone.installed();
    }
    Expected expected = Json.read(run.path().resolve("expected.json"), Expected.class);
    Dataset data = Fixtures.data(run);
    assertThat(run.manifest().format()).isEqualTo(1);
    assertThat(run.notes().nameOf(1))
        .isEqualTo(
            name.equals("vae")
                ? "größe"
                : name.matches("id-net|fcls") ? "soil" : name.equals("pretrained") ? "PC 2" : "z1");
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      Model model = saved.model();
      Matrix codes =
          model
              .as(Encoder.class)
              .map(encoder -> encoder.encode(data, expected.items).codes())
              .orElseGet(() -> saved.codes(data, Progress.NONE).values().select(expected.items));
      // Other processors round otherwise.
      assertThat(codes.values()).containsExactly(expected.codes, within(1e-4f));
      if (expected.decoded.length > 0) {
        assertThat(
                Arrays.copyOf(
                    Recipe.decode(model, List.of(Recipe.neutral(model).withCode(codes.row(1)))),
                    expected.decoded.length))
            .containsExactly(expected.decoded, within(1e-4f));
      }
    }
    if (!run.manifest().isImported()
        && !name.matches("fader|cnn")) { // Those two would review thousands of rooms.
      assertThat(run.metrics().read()).isNotEmpty();
      Trainer.extend(run, 4);
      assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    }
  }

  @Test
  void aFaderThatNamesNoneOfTheLaterSettingsKeepsThePublishedNetwork() throws Exception {
    Manifest manifest = new RunFolder(fixtures().resolve("fader")).manifest();
    assertThat(Settings.typed(Methods.named("fader").settingsOf(manifest).toJson()))
        .containsAllEntriesOf(manifest.typedSettings())
        .containsEntry("latent_critic", "convolutional")
        .containsEntry("code_noise", "0.0")
        .containsEntry("pattern", "none")
        .containsEntry("batches", "plain")
        .containsEntry("emphasis", "0.0");
  }
}
