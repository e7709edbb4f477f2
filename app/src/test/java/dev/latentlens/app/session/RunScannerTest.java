package dev.latentlens.app.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.scoring.Scorecard;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.slurm.Slurm;
import dev.latentlens.training.sweep.Sweep;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.training.worker.JobQueue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunScannerTest {
  @TempDir Path home;

  @Test
  void runsAreNewestFirstAndThoseOfASweepStayTogetherInOrder() throws IOException {
    Workspace workspace = new Workspace(home);
    TrainingConfig config = new TrainingConfig("builtin:rooms", "ae", Map.of("size", "16"));
    SweepFolder sweep = new SweepFolder(workspace.runs().resolve("seeds"));
    List<RunFolder> swept =
        sweep
            .prepare(
                new Sweep(
                    List.of(config.with(Map.of("seed", "1")), config.with(Map.of("seed", "2"))),
                    Scorecard.Order.USUAL),
                workspace,
                Progress.NONE)
            .stream()
            .map(sweep::run)
            .toList();
    RunFolder between =
        new Trainer(workspace).create(config, workspace.runs().resolve("between"), Progress.NONE);
    RunFolder newest =
        new Trainer(workspace).create(config, workspace.runs().resolve("newest"), Progress.NONE);
    int year = 2001;
    for (RunFolder run : List.of(swept.get(0), between, swept.get(1), newest)) {
      Path file = run.path().resolve("run.json");
      Files.writeString(
          file,
          Files.readString(file).replace(run.manifest().created(), year++ + "-01-01T00:00:00Z"));
    }

    List<RunEntry> entries =
        new RunScanner(workspace, new JobQueue(workspace, problem -> {}), new Slurm())
            .scan(List.of());

    assertThat(entries)
        .extracting(RunEntry::folder)
        .containsExactly(newest, swept.get(0), swept.get(1), between);
    assertThat(entries)
        .extracting(RunEntry::sweep)
        .containsExactly(
            Optional.empty(), Optional.of(sweep), Optional.of(sweep), Optional.empty());
  }
}
