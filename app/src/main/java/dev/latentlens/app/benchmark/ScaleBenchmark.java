package dev.latentlens.app.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.Notices;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.app.window.Display;
import dev.latentlens.app.window.MainWindow;
import dev.latentlens.app.window.Toolkit;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.training.worker.JavaProcess;
import dev.latentlens.viz.scatter.ScatterPlot;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.event.EventType;
import javafx.geometry.Point2D;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.PickResult;
import javafx.stage.Stage;

/**
 * Opens 100,000 and then a million codes, each in a window of its own process with a heap of 2 GB.
 */
public final class ScaleBenchmark {
  private static final int REPEATS = 31;

  private final Stage stage;
  private final ScatterPlot plot;
  private final MainWindow window;
  private final Report report;

  private ScaleBenchmark(Stage stage, MainWindow window, Report report) {
    this.stage = stage;
    this.window = window;
    this.report = report;
    plot = Toolkit.call(() -> (ScatterPlot) stage.getScene().lookup("#scatter"));
  }

  public static void run(Workspace workspace, Progress progress, Report report)
      throws IOException, InterruptedException {
    for (int count : new int[] {100_000, 1_000_000}) {
      Path file = workspace.root().resolve("clusters.npz");
      Clusters.of(count).write(file, "");
      RunFolder run =
          new Imports(workspace)
              .codes(
                  new DataSpec(file.toString()),
                  null,
                  workspace.root().resolve("codes-" + count),
                  progress);
      report.line(Phrases.count(count, "code") + " of 32 dimensions");
      Process child =
          JavaProcess.of(
                  workspace,
                  List.of("-Xmx2g"),
                  ScaleBenchmark.class.getName(),
                  run.path().toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (BufferedReader lines = child.inputReader(UTF_8)) {
        lines.lines().forEach(report::line);
      }
      if (child.waitFor() != 0) {
        throw new IOException("the window ended with code " + child.exitValue());
      }
    }
  }

  /** The child process: opens the run that it is given, and prints its figures. */
  public static void main(String[] arguments) throws InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          System.err.println(Notices.explain(failure));
          System.exit(1);
        });
    Toolkit.start(!Display.obstacles().isEmpty());
    Stage stage = Toolkit.call(Stage::new);
    MainWindow window = Toolkit.call(() -> MainWindow.empty(stage, Workspace.standard()));
    new ScaleBenchmark(stage, window, System.out::println)
        .measure(new RunFolder(Path.of(arguments[0])));
    Runtime.getRuntime().halt(0);
  }

  private void measure(RunFolder run) throws InterruptedException {
    Library library = window.library();
    RunSession session = library.session();
    Thread.sleep(2000); // The empty window has been drawn by then.
    report.figure(
        "  From opening the run to its points", untilDrawn(() -> library.open(run)) / 1000, "s");

    rest();
    report.line(
        Toolkit.call(
            () -> "  The plot is " + (int) plot.getWidth() + "×" + (int) plot.getHeight()));
    Label hoverText = Toolkit.call(() -> (Label) stage.getScene().lookup("#hover-text"));
    repeat(
        "Hover",
        turn ->
            until(
                hoverText.textProperty(),
                () -> mouse(MouseEvent.MOUSE_MOVED, plot.locate(turn).orElseThrow())));
    repeat(
        "Click",
        turn ->
            until(
                session.focus().item(),
                () -> drag(List.of(plot.locate(REPEATS + turn).orElseThrow()))));
    repeat(
        "Recolour",
        turn ->
            untilDrawn(
                () ->
                    window
                        .scatter()
                        .paints()
                        .colourBy(
                            turn % 2 == 0
                                ? new Axis.Latent(turn)
                                : new Axis.OfColumn(Column.LABEL))));
    Toolkit.run(() -> plot.setTool(ScatterPlot.Tool.LASSO));
    repeat("Lasso", turn -> untilDrawn(() -> drag(ring(60 + 3.0 * turn))));
    untilDrawn(() -> window.scatter().show(ScatterModel.Basis.LATENT, 3));
    rest();
    report.figure("  Orbit", WindowBenchmark.orbit(plot), "frames/s");
    System.gc();
    report.figure(
        "  Heap in use after a collection",
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
        "MB");
  }

  private void repeat(String name, IntToDoubleFunction milliseconds) throws InterruptedException {
    double[] times = new double[REPEATS];
    for (int turn = 0; turn < REPEATS; turn++) {
      times[turn] = milliseconds.applyAsDouble(turn);
      rest();
    }
    report.figure("  " + name + ", median", WindowBenchmark.percentile(times, 50), "ms");
    report.figure("    90th percentile", WindowBenchmark.percentile(times, 90), "ms");
  }

  private void rest() throws InterruptedException {
    Toolkit.await(window.library().background()::isIdle);
    Thread.sleep(plot.isGliding() ? 600 : 120);
  }

  private double untilDrawn(Runnable action) {
    return until(plot.drawings(), action);
  }

  /** Times from posting an action until a value changes. */
  private static double until(ObservableValue<?> value, Runnable action) {
    CompletableFuture<Long> changed = new CompletableFuture<>();
    ChangeListener<Object> listener =
        (property, before, now) -> changed.complete(System.nanoTime());
    long start = System.nanoTime();
    Platform.runLater(
        () -> {
          value.addListener(listener);
          action.run();
        });
    long end = changed.orTimeout(60, TimeUnit.SECONDS).join();
    Toolkit.run(() -> value.removeListener(listener));
    return (end - start) / 1e6;
  }

  private List<Point2D> ring(double radius) {
    return IntStream.range(0, 40)
        .mapToObj(
            i ->
                new Point2D(
                    plot.getWidth() / 2 + 100 + radius * Math.cos(i * Math.PI / 20),
                    plot.getHeight() / 2 + radius * Math.sin(i * Math.PI / 20)))
        .toList();
  }

  private void drag(List<Point2D> path) {
    mouse(MouseEvent.MOUSE_PRESSED, path.get(0));
    path.stream().skip(1).forEach(at -> mouse(MouseEvent.MOUSE_DRAGGED, at));
    mouse(MouseEvent.MOUSE_RELEASED, path.get(path.size() - 1));
  }

  private void mouse(EventType<MouseEvent> type, Point2D local) {
    Point2D at = plot.localToScene(local);
    plot.fireEvent(
        new MouseEvent(
            type,
            at.getX(),
            at.getY(),
            0,
            0,
            MouseButton.PRIMARY,
            1,
            /* shiftDown= */ false,
            /* controlDown= */ false,
            /* altDown= */ false,
            /* metaDown= */ false,
            /* primaryButtonDown= */ true,
            /* middleButtonDown= */ false,
            /* secondaryButtonDown= */ false,
            /* synthesized= */ false,
            /* popupTrigger= */ false,
            /* stillSincePress= */ false,
            new PickResult(plot, at.getX(), at.getY())));
  }
}
