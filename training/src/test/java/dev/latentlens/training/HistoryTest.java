package dev.latentlens.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunLock;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
  @TempDir Path home;

  @Test
  void anEarlierStepIsTheModelThatAShorterRunEndsWith() throws IOException {
    RunFolder whole = Fixtures.create(home, "whole", "ae", "steps", "40");
    Fixtures.train(whole);
    assertThat(SavedModel.history(whole))
        .startsWith(0, 1)
        .contains(10)
        .endsWith(40)
        .hasSizeLessThanOrEqualTo(21);
    RunFolder shorter = Fixtures.create(home, "shorter", "ae", "steps", "10", "history", "0");
    Fixtures.train(shorter);
    assertThat(SavedModel.history(shorter)).containsExactly(0);
    try (SavedModel past = SavedModel.loadPast(whole, 10);
        SavedModel end = SavedModel.load(shorter, Progress.NONE)) {
      assertThat(past.codes(Fixtures.data(whole), Progress.NONE).values().values())
          .isEqualTo(end.codes(Fixtures.data(whole), Progress.NONE).values().values());
    }
    assertThat(whole.path().resolve("cache")).doesNotExist();
    assertThatThrownBy(() -> SavedModel.loadPast(whole, 39))
        .hasMessageContaining("has no step 39")
        .hasMessageContaining("it has 0, 1,");
  }

  @Test
  void theHistoryKeepsToItsRoomAndStaysSpreadOut() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "ae", "steps", "30", "history", "12");
    Fixtures.train(run);
    Trainer.extend(run, 60);
    Fixtures.train(run);
    assertThat(
            SafeFiles.list(run.path().resolve("checkpoints")).stream()
                .filter(file -> file.getFileName().toString().startsWith("past"))
                .mapToLong(file -> file.toFile().length())
                .sum())
        .isBetween(8_000_000L, 12_000_000L);
    assertThat(run.checkpoints().pastSteps()).anyMatch(step -> step < 15).endsWith(60);
  }

  @Test
  void deletingARunSparesFilesThatAreNotItsOwn() throws IOException {
    RunFolder run = Fixtures.create(home, "run", "ae", "steps", "2");
    Fixtures.train(run);
    Path mine = Files.writeString(run.path().resolve("thesis.txt"), "mine");
    RunLock lock = RunLock.acquire(run);
    try (lock) {
      assertThatThrownBy(run::delete).hasMessageContaining("is being trained");
    }
    run.delete();
    assertThat(SafeFiles.list(run.path())).containsExactly(mine);
  }
}
