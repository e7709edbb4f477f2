package dev.latentlens.training.worker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Measurement;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.Scorecard;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Trainer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Kills, torn files and rival writers: nothing that was finished is lost. */
@EnabledOnOs(OS.LINUX)
class CrashTest {
  private static final int MOMENTS = 50;

  @TempDir Path home;

  @AfterEach
  void endWorkers() {
    ProcessHandle.current()
        .children()
        .filter(ProcessHandle::destroyForcibly)
        .forEach(child -> child.onExit().join());
  }

  private RunFolder create(String name, int steps) throws IOException {
    return Fixtures.create(
        home,
        name,
        "ae",
        "steps",
        "" + steps,
        "network",
        "fully-connected",
        "hidden",
        "16",
        "history",
        "0");
  }

  private Process start(RunFolder run) throws IOException {
    return WorkerProcess.start(new Workspace(home), run).process();
  }

  private RunFolder copy(RunFolder run, String name) throws IOException {
    FileUtils.copyDirectory(run.path().toFile(), home.resolve(name).toFile());
    return new RunFolder(home.resolve(name));
  }

  /** Asks for a checkpoint and waits up to 30 ms, which is when files are being written. */
  private static void awaitAMoment(RunFolder run, SplittableRandom random) throws Exception {
    Fixtures.await(() -> run.current().status().state() == RunState.RUNNING);
    Request.PAUSE.make(run);
    LockSupport.parkNanos(random.nextLong(30_000_000));
  }

  /** Returns the step that a run has kept, having checked that it opens. */
  private static int kept(RunFolder run, int before) {
    List<String> warnings = new ArrayList<>();
    try (SavedModel saved = SavedModel.load(run, Progress.NONE.warningTo(warnings::add))) {
      assertThat(warnings).isEmpty();
      assertThat(run.current().status().state()).isEqualTo(RunState.INTERRUPTED);
      assertThat(saved.step())
          .isGreaterThanOrEqualTo(Math.max(before, run.manifest().status().step()));
      return saved.step();
    }
  }

  /** Resumes runs to a step past them all, and compares each with one that ran straight through. */
  private void assertResumeExactly(List<RunFolder> runs) throws IOException {
    RunFolder whole = create("whole", 1);
    for (RunFolder run : runs) {
      int steps = run.checkpoints().steps().stream().findFirst().orElse(0) + 2;
      for (RunFolder one : List.of(run, whole)) {
        Trainer.withdrawRequests(one);
        Trainer.extend(one, steps);
        Fixtures.train(one);
      }
      assertThat(Fixtures.lastCheckpoint(run))
          .as(run.name())
          .isEqualTo(Fixtures.lastCheckpoint(whole));
      assertThat(run.metrics().read().stream().map(Measurement::step).toList())
          .isSorted()
          .doesNotHaveDuplicates()
          .endsWith(steps);
    }
  }

  @Test
  @Tag("long")
  void workersKilledAtFiftyMomentsLoseNothing() throws Exception {
    RunFolder run = create("run", 1_000_000);
    SplittableRandom random = new SplittableRandom(0);
    int step = 0;
    for (int moment = 0; moment < MOMENTS; moment++) {
      Trainer.withdrawRequests(run);
      Process worker = start(run);
      if (moment % 5 != 0) {
        // A worker's first checkpoint is slow, and most moments should fall within a quick one.
        Request.PAUSE.make(run);
        Fixtures.await(() -> run.current().status().state() == RunState.PAUSED);
        Request.PAUSE.withdraw(run);
      }
      awaitAMoment(run, random);
      worker.destroyForcibly().waitFor();
      step = kept(run, step);
    }
    assertThat(step).isPositive();
    assertResumeExactly(List.of(run));
  }

  /**
   * A frozen worker's folder is what a kill would leave, and one worker can be frozen many times.
   */
  @Test
  void whatAWorkerLeavesAtFiftyMomentsOpensAndResumesExactly() throws Exception {
    RunFolder run = create("run", 1_000_000);
    Process worker = start(run);
    SplittableRandom random = new SplittableRandom(0);
    List<RunFolder> left = new ArrayList<>();
    int step = 0;
    for (int moment = 0; moment < MOMENTS; moment++) {
      awaitAMoment(run, random);
      signal(worker, "STOP");
      Fixtures.await(() -> isFrozen(worker));
      left.add(copy(run, "moment" + moment));
      step = kept(left.get(moment), step);
      Request.PAUSE.withdraw(run);
      signal(worker, "CONT");
    }
    worker.destroyForcibly().waitFor();
    assertThat(step).isPositive();
    assertResumeExactly(left);
  }

  private static void signal(Process process, String name) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  private static boolean isFrozen(Process process) {
    try {
      for (Path thread : SafeFiles.list(Path.of("/proc", "" + process.pid(), "task"))) {
        if (!Files.readString(thread.resolve("stat")).contains(") T ")) {
          return false;
        }
      }
      return true;
    } catch (IOException threadEnded) {
      return false;
    }
  }

  @Test
  void ofTwoWritersStartedTogetherOneTrainsAndTheOtherSaysWhyNot() throws Exception {
    RunFolder run = create("run", 1_000_000);
    List<Process> both = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      both.add(
          JavaProcess.of(
                  new Workspace(home), List.of(), Worker.class.getName(), run.path().toString())
              .start());
    }
    Process loser =
        (Process) CompletableFuture.anyOf(both.get(0).onExit(), both.get(1).onExit()).get();
    assertThat(new String(loser.getErrorStream().readAllBytes(), UTF_8))
        .contains("another process is training this run");
    assertThat(loser.exitValue()).isEqualTo(2);
    both.remove(loser);
    Fixtures.await(() -> run.current().status().state() == RunState.RUNNING);
    both.get(0).toHandle().destroy();
    both.get(0).waitFor();
    assertThat(run.manifest().status().state())
        .as("SIGTERM saves and stops")
        .isEqualTo(RunState.STOPPED);
    assertResumeExactly(List.of(run));
  }

  @Test
  void eachFileOfARunCutShortIsPassedOverOrNamed() throws IOException {
    RunFolder run =
        Fixtures.create(
            home, "run", "ae", "steps", "2", "network", "fully-connected", "hidden", "16");
    Fixtures.train(run);
    Trainer.extend(run, 3);
    Fixtures.train(run);
    run.updateNotes(notes -> notes.withName(0, "kept"));
    new Scorecard.Order(List.of("unsupervised"), List.of(), true).placeIn(run);
    Scorecard.complete(run, new Datasets(new Workspace(home)), Progress.NONE);
    Dataset data = Fixtures.data(run);
    float[] codes;
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      codes = saved.codes(data, Progress.NONE).values().values();
    }
    Collection<File> files = FileUtils.listFiles(run.path().toFile(), null, true);
    assertThat(files).hasSizeGreaterThan(10);
    int turn = 0;
    for (File whole : files) {
      for (long length : new long[] {0, whole.length() / 2}) {
        RunFolder cut = copy(run, "cut" + turn++);
        Path file = cut.path().resolve(run.path().relativize(whole.toPath()));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) length));
        assertSurvives(cut, whole.getName(), data, codes);
      }
    }
  }

  private void assertSurvives(RunFolder cut, String file, Dataset data, float[] codes) {
    if (file.equals("run.json")) {
      assertThatThrownBy(cut::manifest)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged: run.json");
      return;
    } else if (file.equals("notes.json")) {
      assertThatThrownBy(() -> cut.updateNotes(notes -> notes))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged: notes.json");
    } else if (file.startsWith("past-")) {
      assertThatThrownBy(
              () -> SavedModel.loadPast(cut, Integer.parseInt(file.replaceAll("\\D", ""))))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged: checkpoints");
    }
    List<String> warnings = new ArrayList<>();
    Progress progress = Progress.NONE.warningTo(warnings::add);
    if (file.equals("step-000000003.safetensors")) {
      SavedModel.load(cut, progress).close();
      assertThat(warnings).singleElement().asString().contains(file, "using step 2");
      Fixtures.train(cut);
    }
    Scorecard.complete(cut, new Datasets(new Workspace(home)), progress);
    assertThat(Scorecard.of(cut)).as(file).isPresent();
    try (SavedModel saved = SavedModel.load(cut, progress)) {
      assertThat(saved.codes(data, progress).values().values()).as(file).isEqualTo(codes);
    }
  }
}
