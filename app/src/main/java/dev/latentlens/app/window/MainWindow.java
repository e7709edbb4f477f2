package dev.latentlens.app.window;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.examples.Examples;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Notices;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.training.sweep.SweepFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.PauseTransition;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** The window on its stage: keys, the remembered layout, and what closing does to training. */
public final class MainWindow {
  private static final ButtonType STOP = new ButtonType("Stop and save", ButtonBar.ButtonData.YES);
  private static final ButtonType KEEP = new ButtonType("Keep training", ButtonBar.ButtonData.NO);

  private static final int MIN_WIDTH = 1024;
  private static final int MIN_HEIGHT = 640;

  private final Stage stage;
  private final Library library;
  private final Layout layout;
  private final Look look;
  private final MainPane pane;

  MainWindow(Stage stage, Workspace workspace, Layout layout) {
    this.stage = stage;
    this.layout = layout;
    library = new Library(workspace, Platform::runLater);
    look = new Look(layout.theme());
    pane = new MainPane(library, look);
    pane.setTop(new Menus(library, pane, look, this::askToClose));
    stage.setScene(Look.scene(pane));

    stage.setWidth(layout.width());
    stage.setHeight(layout.height());
    placeDividers();
    stage
        .titleProperty()
        .bind(
            library
                .session()
                .entry()
                .map(
                    entry ->
                        entry.map(run -> run.folder().name() + " – ").orElse("") + "Latent Lens"));
  }

  /** Shows the window on a run or on data; with neither, on the last run or else the example. */
  public static MainWindow open(Stage stage, Workspace workspace, String target) {
    Layout saved = Layout.read(workspace);
    Rectangle2D screen = Screen.getPrimary().getVisualBounds();
    MainWindow window =
        new MainWindow(
            stage,
            workspace,
            saved.sized(
                Math.min(Math.max(MIN_WIDTH, saved.width()), screen.getWidth()),
                Math.min(Math.max(MIN_HEIGHT, saved.height()), screen.getHeight())));
    window.start(target);
    return window;
  }

  /** Shows the window at its first size, with no run open. */
  public static MainWindow empty(Stage stage, Workspace workspace) {
    MainWindow window = new MainWindow(stage, workspace, Layout.FIRST);
    window.showAtRememberedSize(() -> {});
    return window;
  }

  public ScatterModel scatter() {
    return pane.scatter();
  }

  public Library library() {
    return library;
  }

  public void show(View view) {
    pane.show(view);
  }

  private void start(String target) {
    FailureDialog failures = new FailureDialog(pane, library.workspace());
    Thread.currentThread()
        .setUncaughtExceptionHandler((thread, failure) -> library.notices().add(failure));
    Notices.sendOwnFaultsTo(failures::report);

    Timeline watcher = new Timeline(new KeyFrame(Duration.millis(500), event -> library.refresh()));
    watcher.setCycleCount(Animation.INDEFINITE);
    watcher.play();
    stage.setOnHidden(
        event -> {
          watcher.stop();
          Notices.sendOwnFaultsTo(Notices::print);
          library.close();
        });
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          askToClose();
        });

    stage.setMaximized(layout.maximised());
    stage.getIcons().add(Look.applicationIcon());

    layout.runsElsewhere().stream()
        .map(Path::of)
        .filter(path -> RunFolder.isRun(path) || SweepFolder.isOne(path))
        .forEach(library::list);
    for (int i = layout.recent().size() - 1; i >= 0; i--) {
      library.remember(Path.of(layout.recent().get(i)));
    }
    boolean targetIsRun =
        !target.isEmpty()
            && !target.startsWith(Builtins.PREFIX)
            && RunFolder.isRun(Path.of(target));
    if (targetIsRun) {
      library.remember(Path.of(target));
    }
    String wanted = targetIsRun ? target : layout.lastRun();
    boolean known = !wanted.isEmpty() && RunFolder.isRun(Path.of(wanted));
    if (known) {
      library.open(new RunFolder(Path.of(wanted)));
    }
    library
        .background()
        .lane("examples")
        .submit(
            job -> Examples.install(library.workspace()),
            example -> {
              if (known) {
                library.refresh();
              } else {
                library.open(example);
              }
            });
    showAtRememberedSize(
        () -> {
          if (target.startsWith(Builtins.PREFIX)) {
            pane.train(new DataSpec(target));
          } else if (!target.isEmpty() && !targetIsRun) {
            pane.open(Path.of(target));
          }
        });
    pane.requestFocus();
  }

  /**
   * Under some window managers JavaFX 21 lets a new window snap to GTK's default of 200×200
   * (JDK-8316423). The size is defended for a moment; a least size would hide the snap until then.
   */
  private void showAtRememberedSize(Runnable afterwards) {
    ChangeListener<Number> guard =
        (property, before, now) ->
            Platform.runLater(
                () -> {
                  if (stage.getWidth() < MIN_WIDTH / 2.0 || stage.getHeight() < MIN_HEIGHT / 2.0) {
                    stage.setWidth(layout.width());
                    stage.setHeight(layout.height());
                  }
                  placeDividers();
                });
    stage.widthProperty().addListener(guard);
    stage.heightProperty().addListener(guard);
    placeDividers();
    stage.show();
    PauseTransition moment = new PauseTransition(Duration.seconds(1));
    moment.setOnFinished(
        event -> {
          stage.widthProperty().removeListener(guard);
          stage.heightProperty().removeListener(guard);
          Screen.getScreensForRectangle(
                  stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight())
              .stream()
              .mapToDouble(screen -> screen.getVisualBounds().getMinY())
              .min()
              .ifPresent(top -> stage.setY(Math.max(top, stage.getY())));
          stage.setMinWidth(MIN_WIDTH);
          stage.setMinHeight(MIN_HEIGHT);
          placeDividers();
          Platform.runLater(afterwards);
        });
    moment.play();
  }

  private void placeDividers() {
    pane.splits()
        .forEach(
            split ->
                Optional.ofNullable(layout.dividers().get(split.getId()))
                    .ifPresent(split::setDividerPositions));
  }

  private void askToClose() {
    List<RunFolder> pending = library.jobs().pending();
    if (pending.isEmpty()) {
      close();
      return;
    }
    Alert question = new Alert(Alert.AlertType.NONE, "", STOP, KEEP, ButtonType.CANCEL);
    Look.dress(question, pane, "Training is not finished");
    question.setHeaderText(pending.get(0).name() + " is still training.");
    question
        .getDialogPane()
        .setContent(
            Parts.wrapped(
                new Label(
                    "Stop now and resume it later, or let it finish without the window."
                        + (pending.size() > 1
                            ? "\nEither way, the "
                                + Phrases.count(pending.size() - 1L, "run")
                                + " in the queue will wait until you resume them."
                            : ""))));
    ButtonType answer = question.showAndWait().orElse(ButtonType.CANCEL);
    if (answer.equals(STOP)) {
      pane.setDisable(true);
      var unused =
          library.jobs().stopAll().whenComplete((ended, failure) -> Platform.runLater(this::close));
    } else if (answer.equals(KEEP)) {
      library.jobs().detach();
      close();
    }
  }

  private void close() {
    Layout now =
        new Layout(
            stage.getWidth(),
            stage.getHeight(),
            stage.isMaximized(),
            look.theme(),
            pane.splits().stream()
                .collect(Collectors.toMap(Node::getId, split -> split.getDividerPositions()[0])),
            library
                .session()
                .entry()
                .get()
                .map(entry -> entry.folder().path().toString())
                .orElse(""),
            library.elsewhere().stream().map(Path::toString).toList(),
            library.recent().get().stream().map(Path::toString).toList());
    (stage.isMaximized() ? now.sized(layout.width(), layout.height()) : now)
        .write(library.workspace());
    stage.hide();
  }
}
