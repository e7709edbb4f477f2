package dev.latentlens.training.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.setting.Settings;
import dev.latentlens.training.sweep.SweepFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Needs a cluster that sees the temporary folder, such as one node on this machine: {@code mvn
 * verify -Pslurm}.
 */
@Tag("slurm")
@Timeout(600)
class SlurmClusterTest {
  @TempDir Path home;

  private final Slurm slurm = new Slurm();
  private final List<String> jobs = new ArrayList<>();

  private void submit(SweepFolder sweep, String time) {
    jobs.add(
        slurm.submit(
            sweep,
            sweep.entries(),
            new Settings(Slurm.SETTINGS, Map.of("cpus", "1", "memory", "2G", "time", time)),
            new Workspace(home)));
  }

  private static int run(String... command) throws Exception {
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
  }

  @AfterEach
  void cancelWhatIsLeft() throws Exception {
    for (String job : jobs) {
      run("scancel", job);
    }
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(300);
    }
  }

  @Test
  void anArrayInAnAwkwardFolderIsTrainedAndScoredPastAFailure() throws Exception {
    SweepFolder sweep =
        SlurmTest.sweep(
            home,
            "it's 100%j; $(touch made) `x` größe",
            "'steps': 30, 'settings': {'learning_rate': [1e6, 0.001]}");
    submit(sweep, "5");
    await(() -> sweep.entries().stream().map(sweep::run).noneMatch(slurm::holds));
    assertThat(sweep.outcomes().runs().get(0).state()).startsWith("failed");
    assertThat(sweep.outcomes().runs().get(1).scores()).containsKey("validation_loss");
    assertThat(SafeFiles.list(sweep.path().resolve("slurm")))
        .map(file -> file.getFileName().toString())
        .containsExactly(jobs.get(0) + "_0.log", jobs.get(0) + "_1.log", "task.sh");
  }

  /** Slurm holds a requeued task back for two minutes, which its owner may waive. */
  private static void awaitRestart(RunFolder run, String task) throws Exception {
    await(() -> run.current().status().state() == RunState.STOPPED);
    int saved = run.manifest().status().step();
    await(
        () -> {
          run("scontrol", "update", "JobId=" + task, "StartTime=now");
          return run.current().status().state() == RunState.RUNNING;
        });
    assertThat(run.manifest().status().step()).isGreaterThanOrEqualTo(saved).isPositive();
    await(() -> run.manifest().status().step() > saved);
  }

  @Test
  void aTaskResumesAfterBeingRequeuedAndAfterRunningOutOfTimeAndCanBeCancelled() throws Exception {
    SweepFolder sweep = SlurmTest.sweep(home, "long", "'steps': 100000000");
    RunFolder run = sweep.run(sweep.entries().get(0));
    submit(sweep, "1");
    String task = Ticket.of(run).orElseThrow().task();
    await(() -> run.manifest().status().step() > 0);
    // This is what pre-emption with PreemptMode=REQUEUE does.
    assertThat(run("scontrol", "requeue", task)).isZero();
    awaitRestart(run, task);

    Request.PAUSE.make(run);
    awaitRestart(run, task);
    assertThat(sweep.path().resolve("slurm/" + task + ".log"))
        .content()
        .containsOnlyOnce("Out of time");

    slurm.cancel(run);
    await(() -> run.current().status().state() == RunState.STOPPED);
    await(
        () ->
            new String(
                    new ProcessBuilder("squeue", "--noheader", "--jobs=" + task)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                    UTF_8)
                .isBlank());
  }
}
