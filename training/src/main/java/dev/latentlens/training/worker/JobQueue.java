package dev.latentlens.training.worker;

import dev.latentlens.files.Workspace;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.Trainer;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Trains runs one after another, each in a worker of its own. */
public final class JobQueue {
  private final Workspace workspace;
  private final Consumer<String> problems;
  private final Set<RunFolder> waiting = new LinkedHashSet<>();
  private @Nullable WorkerProcess active;

  /** Makes a queue that tells {@code problems} of what it cannot write into a run. */
  public JobQueue(Workspace workspace, Consumer<String> problems) {
    this.workspace = workspace;
    this.problems = problems;
  }

  /** Queues a run to be trained from where it stands. */
  public synchronized void add(RunFolder run) {
    if (!isActive(run) || !run.current().status().state().isLive()) {
      Trainer.queue(run);
      waiting.add(run);
      startNext();
    }
  }

  /** Takes a run out of the queue, or asks its worker to save and end, whoever started it. */
  public synchronized void stop(RunFolder run) {
    if (!waiting.remove(run)) {
      Request.STOP.make(run);
    } else if (run.manifest().status().state() != RunState.FINISHED) {
      Trainer.mark(run, RunState.STOPPED, "");
    }
  }

  /** Lists the run in training, then those that wait. */
  public synchronized List<RunFolder> jobs() {
    return Stream.concat(Stream.ofNullable(active).map(WorkerProcess::run), waiting.stream())
        .distinct()
        .toList();
  }

  /** Takes the waiting runs out of the queue, and leaves the one in training alone. */
  public synchronized void dropWaiting() {
    List.copyOf(waiting).forEach(this::stop);
  }

  /** Stops every job. The result completes once the worker has saved and ended. */
  public synchronized CompletableFuture<?> stopAll() {
    dropWaiting();
    if (active == null) {
      return CompletableFuture.completedFuture(true);
    }
    stop(active.run());
    return active.process().onExit();
  }

  private boolean isActive(RunFolder run) {
    return active != null && active.run().equals(run);
  }

  private void startNext() {
    while (active == null && !waiting.isEmpty()) {
      RunFolder run = waiting.iterator().next();
      waiting.remove(run);
      try {
        WorkerProcess worker = WorkerProcess.start(workspace, run);
        active = worker;
        var unused = worker.process().onExit().thenRunAsync(() -> ended(worker));
      } catch (IOException e) {
        problems.accept("Cannot start training " + run.name() + ": " + BadInputException.reason(e));
      }
    }
  }

  private synchronized void ended(WorkerProcess worker) {
    try {
      if (!waiting.contains(worker.run())) {
        worker.recordEnd();
      }
    } catch (IOException | BadInputException e) {
      problems.accept(
          "Training of " + worker.run().name() + " has ended: " + BadInputException.reason(e));
    }
    active = null;
    startNext();
  }
}
