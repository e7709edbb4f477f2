package dev.latentlens.app.window;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.examples.Examples;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.util.Duration;

/** The window on its stage: keys, the remembered layout, and what closing does to training. */
public final class MainWindow {
  private static final ButtonType STOP = new ButtonType("Stop and save", ButtonBar.ButtonData.YES);
  private static final ButtonType KEEP = new ButtonType("Keep training", ButtonBar.ButtonData.NO);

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
    pane = Look.dress(new MainPane(library, look));
    stage.setScene(new Scene(pane, layout.width(), layout.height()));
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
                Math.min(Math.max(1000, saved.width()), screen.getWidth()),
                Math.min(Math.max(640, saved.height()), screen.getHeight() - 36)));
    window.start(target);
    return window;
  }

  public Library library() {
    return library;
  }

  void show(View view) {
    pane.show(view);
  }

  private void start(String target) {
    Thread.currentThread()
        .setUncaughtExceptionHandler((thread, failure) -> library.notices().add(failure));
    key(KeyCode.N, () -> pane.train(""));
    key(KeyCode.O, pane::browse);
    key(KeyCode.D, look::toggle);
    key(KeyCode.Q, this::askToClose);
    int digit = 1;
    for (View view : View.values()) {
      key(KeyCode.valueOf("DIGIT" + digit++), () -> show(view));
    }
    Timeline watcher = new Timeline(new KeyFrame(Duration.millis(500), event -> library.refresh()));
    watcher.setCycleCount(Animation.INDEFINITE);
    watcher.play();
    stage.setOnHidden(
        event -> {
          watcher.stop();
          library.close();
        });
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          askToClose();
        });
    stage.setMinWidth(1000);
    stage.setMinHeight(640);
    stage.setMaximized(layout.maximised());
    stage.getIcons().add(Look.applicationIcon());
    pane.splits()
        .forEach(
            split ->
                split.setDividerPositions(
                    layout.dividers().getOrDefault(split.getId(), split.getDividerPositions()[0])));
    stage.show();

    layout.runsElsewhere().stream().map(Path::of).filter(RunFolder::isRun).forEach(library::list);
    boolean targetIsRun =
        !target.isEmpty()
            && !target.startsWith(Builtins.PREFIX)
            && RunFolder.isRun(Path.of(target));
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
              if (!known) {
                library.open(example);
              }
            });
    if (!target.isEmpty() && !targetIsRun) {
      Platform.runLater(() -> pane.train(target));
    }
  }

  private void key(KeyCode code, Runnable action) {
    stage
        .getScene()
        .getAccelerators()
        .put(new KeyCodeCombination(code, KeyCombination.SHORTCUT_DOWN), action);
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
            stage.getScene().getWidth(),
            stage.getScene().getHeight(),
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
            library.elsewhere().stream().map(Path::toString).toList());
    (stage.isMaximized() ? now.sized(layout.width(), layout.height()) : now)
        .write(library.workspace());
    stage.hide();
  }
}
