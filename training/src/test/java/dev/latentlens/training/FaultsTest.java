package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.DataSpec;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunData;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsTest {
  @TempDir Path home;

  @Test
  void aLossThatIsNoNumberStopsTheRunAndKeepsTheLastGoodCheckpoint() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "vae", "steps", "20");
    Fixtures.train(run);
    byte[] good = Fixtures.lastCheckpoint(run);
    for (int steps : new int[] {21, 500}) { // At 21 the bad update is the very last.
      Manifest longer = run.manifest();
      longer.settings().addProperty("steps", steps);
      longer.settings().addProperty("learning_rate", 1e6);
      run.write(longer);
      Manifest.Status status = Fixtures.train(run);
      assertThat(status.state()).isEqualTo(RunState.FAILED);
      assertThat(status.message()).containsPattern("NaN|diverged").contains("step 20 is kept");
      assertThat(run.manifest().status()).isEqualTo(status);
      assertThat(Fixtures.lastCheckpoint(run)).isEqualTo(good);
    }
  }

  @Test
  @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
  void aFullDiskStopsTheRunWhichGoesOnOnceThereIsRoom() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "vae", "steps", "20");
    Fixtures.train(run);
    Trainer.extend(run, 50);
    Path log = run.path().resolve("metrics.jsonl");
    Files.delete(log);
    Files.createSymbolicLink(log, Path.of("/dev/full"));
    assertThat(Fixtures.train(run).message()).contains("the disk is full").contains("is kept");
    assertThat(run.manifest().status().state()).isEqualTo(RunState.FAILED);
    Files.delete(log);
    assertThat(Fixtures.train(run).step()).isEqualTo(50);
  }

  @Test
  void liveTensorsStayFlatAndAllAreFreedAtTheEnd() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "beta-vae", "steps", "100");
    int before = Engine.liveTensors();
    List<Integer> during = new ArrayList<>();
    Fixtures.train(run, line -> during.add(Engine.liveTensors()));
    assertThat(during).hasSizeGreaterThanOrEqualTo(10).containsOnly(during.get(0));
    assertThat(Engine.liveTensors()).isEqualTo(before);
  }

  @Test
  void aRunIsNeverMadeOverAnythingElse() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "vae");
    assertThatThrownBy(() -> Fixtures.create(home, "run", "ae"))
        .hasMessageContaining("already holds a run");
    assertThat(run.manifest().method()).isEqualTo("vae");
    Files.writeString(Files.createDirectory(home.resolve("mine")).resolve("letter.txt"), "x");
    assertThatThrownBy(() -> Fixtures.create(home, "mine", "ae"))
        .hasMessageContaining("not an empty folder");
    Files.createDirectory(home.resolve("empty"));
    assertThat(Fixtures.create(home, "empty", "ae").manifest().method()).isEqualTo("ae");
  }

  @Test
  void movedDataCanBeLocatedButChangedDataIsRefused() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "vae", "steps", "5");
    Path moved = Files.move(home.resolve("squares.idx"), home.resolve("moved.idx"));
    assertThatThrownBy(() -> Fixtures.train(run)).hasMessageContaining("squares.idx: no such file");
    Path other = Fixtures.squares(home.resolve("squares.idx"), 100);
    assertThatThrownBy(() -> Fixtures.train(run)).hasMessageContaining("have changed");
    RunData data = new RunData(run, new Datasets(new Workspace(home)));
    assertThatThrownBy(() -> data.relocate(new DataSpec(other.toString()), Progress.NONE))
        .hasMessageContaining("not the data");
    data.relocate(new DataSpec(moved.toString()), Progress.NONE);
    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
  }

  @Test
  void damagedAndNewerRunsSayWhatIsWrong() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "vae", "steps", "5");
    Fixtures.train(run);
    Path file = run.path().resolve("run.json");
    String text = Files.readString(file);
    Map.of(
            text.replace("\"format\": 1", "\"format\": 2"),
            "newer version",
            text.substring(0, 90),
            "not valid JSON",
            "",
            "empty",
            text.replace("\"status\"", "\"x\""),
            "\"status\" is missing",
            text.replace("\"latents\": 4", "\"latents\": 5"),
            "the checkpoint has no",
            text.replace("convolutional-autoencoder", "future"),
            "does not know the architecture")
        .forEach(
            (content, message) ->
                assertThatThrownBy(
                        () -> {
                          Files.writeString(file, content);
                          SavedModel.load(run, Progress.NONE).close();
                        })
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
    Files.writeString(file, text);
    SafeFiles.deleteTree(run.path().resolve("checkpoints"));
    assertThatThrownBy(() -> SavedModel.load(run, Progress.NONE))
        .hasMessageContaining("the weights are missing");
  }
}
