package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.slurm.Slurm;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.training.worker.JobQueue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The view model of the whole window: the runs, the one that is open, and the training queue. */
public final class Library {
  private static final int MOST_RECENT = 10;

  private final Workspace workspace;
  private final Notices notices = new Notices();
  private final Background background;
  private final Executor ui;
  private final Jobs jobs;
  private final RunScanner scanner;
  private final Lane scanning;
  private final ObservableList<RunEntry> runs = FXCollections.observableArrayList();
  private final List<Path> elsewhere = new ArrayList<>();
  private final RunSession session;
  private final RunSession other;
  private final Exports exports;
  private final ObjectProperty<List<Path>> recent = new SimpleObjectProperty<>(List.of());
  private @Nullable RunFolder wanted;
  private @Nullable RunFolder compared;

  public Library(Workspace workspace, Executor ui) {
    this.workspace = workspace;
    this.ui = ui;
    background = new Background(ui, notices::add);
    JobQueue queue = new JobQueue(workspace, problem -> ui.execute(() -> notices.add(problem)));
    Slurm slurm = new Slurm();
    jobs = new Jobs(workspace, queue, slurm, background, notices, this::open);
    scanner = new RunScanner(workspace, queue, slurm);
    scanning = background.lane("runs");
    session = new RunSession(workspace, background, notices);
    other = new RunSession(workspace, background, notices);
    exports = new Exports(background, notices);
  }

  public Workspace workspace() {
    return workspace;
  }

  public Background background() {
    return background;
  }

  public Notices notices() {
    return notices;
  }

  public Jobs jobs() {
    return jobs;
  }

  public RunSession session() {
    return session;
  }

  /** Returns the session of the run that the open one is compared with. */
  public RunSession other() {
    return other;
  }

  public Exports exports() {
    return exports;
  }

  /** Lists the paths that were last opened, newest first. */
  public ReadOnlyObjectProperty<List<Path>> recent() {
    return recent;
  }

  public void remember(Path path) {
    recent.set(
        Stream.concat(Stream.of(path.toAbsolutePath().normalize()), recent.get().stream())
            .distinct()
            .limit(MOST_RECENT)
            .toList());
  }

  public void compareWith(RunFolder run) {
    list(run.path());
    compared = run;
    refresh();
  }

  public void rename(RunFolder run, String name) {
    change(run, () -> Optional.of(run.renamed(name)));
  }

  /** Deletes a run, and opens the newest of the others. */
  public void delete(RunFolder run) {
    change(
        run,
        () -> {
          run.delete();
          return Optional.empty();
        });
  }

  /** Closes the open run, and then moves it; {@code work} returns where it is afterwards. */
  private void change(RunFolder run, Supplier<Optional<RunFolder>> work) {
    wanted = null;
    scanning.cancel();
    session.forget();
    session
        .notebook()
        .afterWriting(
            () -> {
              try {
                Optional<RunFolder> now = work.get();
                ui.execute(() -> moved(run, now));
              } catch (BadInputException e) {
                ui.execute(() -> open(run));
                throw e;
              }
            });
  }

  private void moved(RunFolder run, Optional<RunFolder> now) {
    elsewhere.remove(run.path());
    recent.set(
        recent.get().stream()
            .flatMap(
                path ->
                    path.equals(run.path()) ? now.map(RunFolder::path).stream() : Stream.of(path))
            .toList());
    now.or(
            () ->
                runs.stream()
                    .map(RunEntry::folder)
                    .filter(folder -> !folder.equals(run))
                    .findFirst())
        .ifPresentOrElse(this::open, this::refresh);
  }

  public ObservableList<RunEntry> runs() {
    return runs;
  }

  /** Returns the runs outside the workspace that the list shows. */
  public List<Path> elsewhere() {
    return List.copyOf(elsewhere);
  }

  public void list(Path run) {
    if (!run.startsWith(workspace.runs())
        && elsewhere.stream()
            .noneMatch(listed -> listed.equals(run) || listed.equals(run.getParent()))) {
      elsewhere.add(run);
    }
  }

  /** Lists every run of a sweep, and opens the first. */
  public void open(SweepFolder sweep) {
    list(sweep.path());
    scanning.each(
        () ->
            sweep.entries().stream()
                .map(sweep::run)
                .filter(run -> RunFolder.isRun(run.path()))
                .findFirst(),
        first ->
            first.ifPresentOrElse(
                this::open, () -> notices.add(sweep.path() + " has no runs yet.")));
  }

  /** Makes a run the open one. */
  public void open(RunFolder run) {
    list(run.path());
    wanted = run;
    compared = run.equals(compared) ? null : compared;
    refresh();
  }

  /** Looks at the disk again. The window calls this twice a second. */
  public void refresh() {
    List<Path> others = elsewhere();
    scanning.follow(
        job -> scanner.scan(others),
        entries -> {
          entries.stream()
              .filter(entry -> entry.folder().equals(wanted))
              .findFirst()
              .ifPresent(session::show);
          entries.stream()
              .filter(entry -> entry.folder().equals(compared))
              .findFirst()
              .ifPresentOrElse(
                  other::show, () -> other.entry().get().ifPresent(gone -> other.forget()));
          if (!runs.equals(entries)) {
            runs.setAll(entries);
          }
        });
  }

  /** Ends the background work on the open run and frees its model. Training is left alone. */
  public void close() {
    wanted = null;
    compared = null;
    scanning.cancel();
    exports.cancel();
    session.close();
    other.close();
  }
}
