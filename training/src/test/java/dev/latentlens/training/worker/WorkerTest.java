package dev.latentlens.training.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Trainer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkerTest {
  @TempDir Path home;

  private final List<String> problems = new CopyOnWriteArrayList<>();

  @AfterEach
  void endWorkers() {
    ProcessHandle.current()
        .children()
        .filter(ProcessHandle::destroyForcibly)
        .forEach(child -> child.onExit().join());
  }

  private static RunState state(RunFolder run) {
    return run.current().status().state();
  }

  @Test
  void aKilledWorkerLosesNothingThatResumingDoesNotRestoreExactly() throws Exception {
    RunFolder killed = Fixtures.create(home, "killed", "vae", "steps", "1000000");
    // Before any checkpoint, just after one, and some steps past the next.
    for (int moment = 0; moment < 3; moment++) {
      int saved = killed.manifest().status().step();
      Process worker = WorkerProcess.start(new Workspace(home), killed).process();
      Fixtures.await(() -> state(killed) == RunState.RUNNING);
      if (moment > 0) {
        Fixtures.await(() -> killed.manifest().status().step() > saved);
        Thread.sleep(300L * (moment - 1));
      }
      worker.destroyForcibly().waitFor();
      assertThat(state(killed)).isEqualTo(RunState.INTERRUPTED);
      SavedModel.load(killed, Progress.NONE).close();
    }
    int steps = killed.checkpoints().steps().get(0) + 25;
    Trainer.extend(killed, steps);
    Fixtures.train(killed);
    RunFolder whole = Fixtures.create(home, "whole", "vae", "steps", Integer.toString(steps));
    Fixtures.train(whole);
    assertThat(Fixtures.lastCheckpoint(killed)).isEqualTo(Fixtures.lastCheckpoint(whole));
    assertThat(killed.metrics().read().stream().map(Measurement::step).toList())
        .isSorted()
        .doesNotHaveDuplicates()
        .endsWith(steps);
  }

  @Test
  void theQueueTrainsOneRunAtATimeAndObeysPauseAndStop() throws Exception {
    JobQueue queue = new JobQueue(new Workspace(home), problems::add);
    RunFolder first = Fixtures.create(home, "first", "vae", "steps", "1000000");
    RunFolder dropped = Fixtures.create(home, "dropped", "vae");
    RunFolder last = Fixtures.create(home, "last", "ae", "steps", "10");
    List.of(first, dropped, last).forEach(queue::add);
    Fixtures.await(() -> state(first) == RunState.RUNNING);
    assertThatThrownBy(() -> Fixtures.train(first))
        .hasMessageContaining("another process is training");
    Request.PAUSE.make(first);
    Fixtures.await(() -> state(first) == RunState.PAUSED);
    int paused = first.manifest().status().step();
    Thread.sleep(300);
    assertThat(first.metrics().read()).last().extracting(Measurement::step).isEqualTo(paused);
    assertThat(state(last)).isEqualTo(RunState.QUEUED);
    Request.PAUSE.withdraw(first);
    Fixtures.await(() -> first.metrics().read().stream().anyMatch(line -> line.step() > paused));
    queue.stop(dropped);
    queue.stop(first);
    Fixtures.await(() -> queue.jobs().isEmpty());
    assertThat(Stream.of(first, dropped, last).map(WorkerTest::state))
        .containsExactly(RunState.STOPPED, RunState.STOPPED, RunState.FINISHED);
    assertThat(problems).isEmpty();
  }

  @Test
  void aWorkerThatCannotStartLeavesItsReasonInTheRun() throws Exception {
    RunFolder run = Fixtures.create(home, "run", "vae");
    Files.delete(home.resolve("squares.idx"));
    JobQueue queue = new JobQueue(new Workspace(home), problems::add);
    queue.add(run);
    Fixtures.await(() -> queue.jobs().isEmpty());
    assertThat(state(run)).isEqualTo(RunState.FAILED);
    assertThat(run.manifest().status().message()).contains("squares.idx: no such file");
  }

  @Test
  void everyChildJvmIsOffline() {
    assertThat(JavaProcess.of(new Workspace(home), List.of(), "Main").command())
        .contains("-Dai.djl.offline=true", "-DOPT_OUT_TRACKING=true");
  }
}
