package dev.latentlens.app.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  @TempDir Path home;

  @Test
  void theExamplesStayUnderTenMegabytes() throws IOException {
    try (Stream<Path> files =
        Files.walk(Examples.install(new Workspace(home)).path().getParent())) {
      assertThat(files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum())
          .isBetween(1_000_000L, 10_000_000L);
    }
  }

  @Test
  @Tag("long")
  void theExampleCanBeTrainedLongerAndIsThenLeftAlone() {
    Workspace workspace = new Workspace(home);
    RunFolder run = Examples.install(workspace);
    int steps = run.manifest().steps() + 2;
    Trainer.extend(run, steps);
    assertThat(new Trainer(workspace).train(run, Progress.NONE, line -> {}).state())
        .isEqualTo(RunState.FINISHED);
    assertThat(Examples.install(workspace).manifest().status().step()).isEqualTo(steps);
  }
}
