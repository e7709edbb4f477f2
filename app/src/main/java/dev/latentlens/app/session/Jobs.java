package dev.latentlens.app.session;

import com.google.gson.JsonObject;
import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.Request;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.slurm.Slurm;
import dev.latentlens.training.sweep.Sweep;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.training.worker.JobQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;

/**
 * What the window can do about training. Everything that touches the disk is done in the
 * background.
 */
public final class Jobs {
  /** Runs that have been made: the one to open, and those for this window's queue. */
  private record Prepared(RunFolder first, List<RunFolder> toQueue) {}

  private record Preparation(Function<Lane.Job, Prepared> work, Consumer<Throwable> onFailure) {}

  private final Workspace workspace;
  private final JobQueue queue;
  private final Slurm slurm;
  private final Lane preparing;
  private final Lane control;
  private final Consumer<RunFolder> onCreated;
  private final Deque<Preparation> unprepared = new ArrayDeque<>();
  private final Notices notices;

  Jobs(
      Workspace workspace,
      JobQueue queue,
      Slurm slurm,
      Background background,
      Notices notices,
      Consumer<RunFolder> onCreated) {
    this.workspace = workspace;
    this.queue = queue;
    this.slurm = slurm;
    this.notices = notices;
    this.onCreated = onCreated;
    preparing = background.lane("prepare");
    control = background.lane("jobs");
  }

  /** Reads the data at the chosen size, makes the run, and queues it. */
  public void train(TrainingConfig config, Path out, Consumer<Throwable> onFailure) {
    prepare(
        job -> {
          RunFolder run = new Trainer(workspace).create(config, out, job);
          return new Prepared(run, List.of(run));
        },
        onFailure);
  }

  /** Keeps a sweep's file in a new folder, makes its runs there, and queues or submits them. */
  public void sweep(JsonObject json, Path out, Optional<Settings> resources) {
    prepare(
        job -> {
          SweepFolder sweep = new SweepFolder(out);
          Path file = out.resolve(SweepFolder.FILE);
          try {
            Json.write(file, json);
          } catch (IOException e) {
            throw BadInputException.at(file, e);
          }
          Progress progress = job.warningTo(message -> job.publish(() -> notices.add(message)));
          List<SweepFolder.Entry> entries =
              slurm.unattended(sweep, sweep.prepare(Sweep.read(file), workspace, progress));
          resources.ifPresent(options -> slurm.submit(sweep, entries, options, workspace));
          return new Prepared(
              sweep.run(entries.get(0)),
              resources.isPresent() ? List.of() : entries.stream().map(sweep::run).toList());
        },
        notices::add);
  }

  private void prepare(Function<Lane.Job, Prepared> work, Consumer<Throwable> onFailure) {
    unprepared.add(new Preparation(work, onFailure));
    if (unprepared.size() == 1) {
      prepareNext();
    }
  }

  private void prepareNext() {
    if (!unprepared.isEmpty()) {
      Preparation next = unprepared.getFirst();
      preparing.submit(
          next.work,
          made -> {
            control.always(() -> made.toQueue.forEach(queue::add));
            onCreated.accept(made.first);
            dropFirst();
          },
          failure -> {
            next.onFailure.accept(failure);
            dropFirst();
          });
    }
  }

  private void dropFirst() {
    unprepared.poll();
    prepareNext();
  }

  /** Returns how far the reading of data for a new run is. */
  public ReadOnlyObjectProperty<Lane.Activity> preparation() {
    return preparing.activity();
  }

  public void cancelPreparation() {
    preparing.cancel();
    dropFirst();
  }

  /**
   * Queues a run and waits for its turn and its end, on the caller's thread. Cancelling stops it.
   */
  public void finish(RunFolder run, Progress progress) {
    queue.add(run);
    try {
      while (queue.jobs().contains(run)) {
        Manifest manifest = run.manifest();
        boolean waiting = !queue.jobs().stream().findFirst().equals(Optional.of(run));
        progress.report(
            waiting ? "Waiting for other training" : "Training",
            manifest.status().step(),
            waiting ? 0 : manifest.steps());
        LockSupport.parkNanos(200_000_000);
      }
    } catch (CancellationException cancelled) {
      queue.stop(run);
      throw cancelled;
    }
  }

  public void pause(RunFolder run) {
    control.always(() -> Request.PAUSE.make(run));
  }

  /** Lets a paused run go on, or queues one that has no worker. */
  public void resume(RunFolder run) {
    control.always(
        () -> {
          if (run.current().status().state().isLive()) {
            Request.PAUSE.withdraw(run);
          } else {
            queue.add(run);
          }
        });
  }

  public void stop(RunFolder run) {
    control.always(() -> halt(run));
  }

  private void halt(RunFolder run) {
    if (slurm.holds(run)) {
      slurm.cancel(run);
    } else {
      queue.stop(run);
    }
  }

  /** Stops several runs, the waiting ones first, so that none starts in another's place. */
  public void stop(List<RunFolder> runs) {
    control.always(
        () ->
            runs.stream()
                .sorted(Comparator.comparing(run -> run.current().status().state().isLive()))
                .forEach(this::halt));
  }

  public void trainLonger(RunFolder run, int moreSteps) {
    control.always(
        () -> {
          Trainer.extend(
              run,
              CommonSettings.STEPS.parse(
                  Long.toString((long) run.manifest().status().step() + moreSteps)));
          queue.add(run);
        });
  }

  /** Lists the runs that this window is training or will train. */
  public List<RunFolder> pending() {
    return queue.jobs();
  }

  /** Stops everything. The result completes when the last checkpoint is on the disk. */
  public CompletableFuture<?> stopAll() {
    return queue.stopAll();
  }

  /** Lets the run in training finish without the window, which nobody could then unpause. */
  public void detach() {
    queue.dropWaiting();
    queue.jobs().forEach(Request.PAUSE::withdraw);
  }
}
