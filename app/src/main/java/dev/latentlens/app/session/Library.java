package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.training.worker.JobQueue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The view model of the whole window: the runs, the one that is open, and the training queue. */
public final class Library {
  private final Workspace workspace;
  private final Notices notices = new Notices();
  private final Background background;
  private final Jobs jobs;
  private final RunScanner scanner;
  private final Lane scanning;
  private final ObservableList<RunEntry> runs = FXCollections.observableArrayList();
  private final List<Path> elsewhere = new ArrayList<>();
  private final RunSession session;
  private @Nullable RunFolder wanted;

  public Library(Workspace workspace, Executor ui) {
    this.workspace = workspace;
    background = new Background(ui, notices::add);
    JobQueue queue = new JobQueue(workspace, problem -> ui.execute(() -> notices.add(problem)));
    jobs = new Jobs(workspace, queue, background, notices, this::open);
    scanner = new RunScanner(workspace, queue);
    scanning = background.lane("runs");
    session = new RunSession(workspace, background, notices);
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

  public ObservableList<RunEntry> runs() {
    return runs;
  }

  /** Returns the runs outside the workspace that the list shows. */
  public List<Path> elsewhere() {
    return List.copyOf(elsewhere);
  }

  public void list(Path run) {
    if (!run.startsWith(workspace.runs()) && !elsewhere.contains(run)) {
      elsewhere.add(run);
    }
  }

  /** Makes a run the open one. */
  public void open(RunFolder run) {
    list(run.path());
    wanted = run;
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
          if (!runs.equals(entries)) {
            runs.setAll(entries);
          }
        });
  }

  /** Ends the background work on the open run and frees its model. Training is left alone. */
  public void close() {
    wanted = null;
    scanning.cancel();
    session.close();
  }
}
