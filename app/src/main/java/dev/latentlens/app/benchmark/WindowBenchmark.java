package dev.latentlens.app.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.app.examples.Examples;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.window.Display;
import dev.latentlens.app.window.MainWindow;
import dev.latentlens.app.window.Toolkit;
import dev.latentlens.app.window.View;
import dev.latentlens.data.Picture;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.worker.JavaProcess;
import dev.latentlens.viz.scatter.Colouring;
import dev.latentlens.viz.scatter.PlotAxis;
import dev.latentlens.viz.scatter.ScatterPlot;
import dev.latentlens.viz.style.PlotTheme;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ChangeListener;
import javafx.scene.Scene;
import javafx.scene.control.Slider;
import javafx.stage.Stage;

/** Times the window: on the screen if there is one, and otherwise on one in memory. */
public final class WindowBenchmark {
  private static final int MOVES = 600;
  private static final int POINTS = 1_000_000;
  private static final long ORBIT_NANOS = 5_000_000_000L;
  private static final int STARTS = 5;
  private static final String LATENT_SLIDER = ".histogram-slider .slider";

  private final Workspace workspace;
  private final Report report;

  public WindowBenchmark(Workspace workspace, Report report) {
    this.workspace = workspace;
    this.report = report;
  }

  /** Runs it all. {@code probe} is a main class that opens the window and prints two lines. */
  public void run(Class<?> probe) throws IOException, InterruptedException {
    boolean headless = !Display.obstacles().isEmpty();
    report.line(headless ? "Window: no display, so drawn in memory" : "Window: on the display");
    start(probe);
    Toolkit.start(headless);
    Stage stage = Toolkit.call(Stage::new);
    MainWindow window = Toolkit.call(() -> MainWindow.open(stage, workspace, ""));
    Library library = window.library();
    try {
      awaitSpace(library, RunState.FINISHED);
      sliders(LATENT_SLIDER, "while all items are being encoded", stage, library);
      Toolkit.call(
          () -> {
            library.session().cancelEncoding();
            return true;
          });
      sliders(LATENT_SLIDER, "at rest", stage, library);
      report.figure("A million points in orbit, at rest", orbit(), "frames/s");
      fader(stage, window);
      Toolkit.call(
          () -> {
            window.show(View.EXPLORE);
            library
                .jobs()
                .train(
                    TrainingBenchmark.config(1_000_000),
                    workspace.runs().resolve("live"),
                    library.notices()::add);
            return true;
          });
      awaitSpace(library, RunState.RUNNING);
      sliders(LATENT_SLIDER, "while that run trains", stage, library);
      report.figure("A million points in orbit, while training", orbit(), "frames/s");
    } finally {
      library.jobs().stopAll().join();
      Platform.runLater(stage::hide);
    }
  }

  /** Opens a finished run, and times its first slider. */
  void sliders(RunFolder run, String condition) throws InterruptedException {
    Toolkit.start(!Display.obstacles().isEmpty());
    Stage stage = Toolkit.call(Stage::new);
    Library library =
        Toolkit.call(() -> MainWindow.open(stage, workspace, run.path().toString())).library();
    try {
      Toolkit.await(
          () ->
              library.session().focus().decoded().get().isPresent()
                  && library.background().isIdle());
      sliders(LATENT_SLIDER, condition, stage, library);
    } finally {
      Platform.runLater(stage::hide);
    }
  }

  private void fader(Stage stage, MainWindow window) throws InterruptedException {
    Library library = window.library();
    RunFolder example = new RunFolder(Examples.home(workspace, Examples.FADER));
    Toolkit.call(
        () -> {
          library.open(example);
          window.show(View.ATTRIBUTES);
          return true;
        });
    Toolkit.await(
        () ->
            library
                .session()
                .space()
                .get()
                .filter(space -> space.run().equals(example))
                .isPresent());
    awaitSpace(library, RunState.FINISHED);
    sliders(".fader .slider", "of a Fader, while encoding", stage, library);
    Toolkit.run(library.session()::cancelEncoding);
    Toolkit.await(library.background()::isIdle);
    sliders(".fader .slider", "of a Fader, at rest", stage, library);
  }

  private static void awaitSpace(Library library, RunState state) throws InterruptedException {
    RunSession session = library.session();
    Toolkit.await(
        () -> {
          library.notices().messages().stream()
              .findFirst()
              .ifPresent(
                  problem -> {
                    throw new BadInputException(problem);
                  });
          return session.entry().get().filter(entry -> entry.state() == state).isPresent()
              && session.space().get().filter(space -> space.step() > 0).isPresent()
              && session.focus().decoded().get().isPresent();
        });
  }

  private void start(Class<?> probe) throws IOException, InterruptedException {
    double[][] seconds = new double[2][STARTS];
    for (int i = 0; i < STARTS; i++) {
      long start = System.nanoTime();
      Process process =
          JavaProcess.of(workspace, List.of(), probe.getName())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (BufferedReader lines = process.inputReader(UTF_8)) {
        for (double[] stage : seconds) {
          if (lines.readLine() == null) {
            throw new IOException("the window did not start");
          }
          stage[i] = (System.nanoTime() - start) / 1e9;
        }
      }
      process.waitFor();
    }
    report.figure("Start to window, median of 5", percentile(seconds[0], 50), "s");
    report.figure("Start to the example's points, median of 5", percentile(seconds[1], 50), "s");
  }

  /** Moves the first slider, and times the new picture and then the frame that takes it. */
  private void sliders(String selector, String condition, Stage stage, Library library)
      throws InterruptedException {
    double[] toPicture = new double[MOVES];
    double[] toFrame = new double[MOVES];
    SplittableRandom random = new SplittableRandom(0);
    for (int move = 0; move < MOVES; move++) {
      CompletableFuture<Long> picture = new CompletableFuture<>();
      CompletableFuture<Long> frame = new CompletableFuture<>();
      ChangeListener<Optional<Picture>> onPicture =
          (property, before, now) -> picture.complete(System.nanoTime());
      Runnable onFrame =
          () -> {
            if (picture.isDone()) {
              frame.complete(System.nanoTime());
            }
          };
      double position = 0.5 + 0.4 * Math.sin((move + 1) / 20.0);
      // The clock starts here, so that time in the queue of a busy JavaFX thread counts.
      long start = System.nanoTime();
      Platform.runLater(
          () -> {
            library.session().focus().decoded().addListener(onPicture);
            stage.getScene().addPostLayoutPulseListener(onFrame);
            Slider slider = (Slider) stage.getScene().lookup(selector);
            slider.setValue(slider.getMin() + position * (slider.getMax() - slider.getMin()));
          });
      toPicture[move] = (picture.orTimeout(10, TimeUnit.SECONDS).join() - start) / 1e6;
      toFrame[move] = (frame.orTimeout(10, TimeUnit.SECONDS).join() - start) / 1e6;
      Platform.runLater(
          () -> {
            library.session().focus().decoded().removeListener(onPicture);
            stage.getScene().removePostLayoutPulseListener(onFrame);
          });
      Thread.sleep(random.nextInt(17)); // A hand is not in step with the frames.
    }
    report.figure("Slider to picture, median, " + condition, percentile(toPicture, 50), "ms");
    report.figure("  99th percentile", percentile(toPicture, 99), "ms");
    report.figure("  to the next frame, median", percentile(toFrame, 50), "ms");
    report.figure("  to the next frame, 99th percentile", percentile(toFrame, 99), "ms");
  }

  private static double orbit() {
    SplittableRandom random = new SplittableRandom(0);
    float[] classes = new float[POINTS];
    float[][] coordinates = new float[3][POINTS];
    for (int i = 0; i < POINTS; i++) {
      classes[i] = random.nextInt(8);
      for (int axis = 0; axis < 3; axis++) {
        coordinates[axis][i] =
            (float) (random.nextGaussian() + 4 * (((int) classes[i] >> axis) & 1));
      }
    }
    List<PlotAxis> axes =
        Arrays.stream(coordinates).map(values -> PlotAxis.of("axis", values, List.of())).toList();
    int[] colours = Colouring.of(classes, List.of()).colours();
    Stage stage = Toolkit.call(Stage::new);
    try {
      return orbit(
          Toolkit.call(
              () -> {
                ScatterPlot plot =
                    new ScatterPlot(
                        new SimpleObjectProperty<>(PlotTheme.LIGHT), new ScatterPlot.Listener() {});
                plot.show(axes, colours, false);
                stage.setScene(new Scene(plot, 1000, 700));
                stage.show();
                return plot;
              }));
    } finally {
      Toolkit.run(stage::hide);
    }
  }

  /** Turns a plot for some seconds, and returns the frames a second. */
  static double orbit(ScatterPlot plot) {
    CompletableFuture<Double> rate = new CompletableFuture<>();
    Platform.runLater(
        () -> {
          long start = System.nanoTime();
          new AnimationTimer() {
            private int frames;

            @Override
            public void handle(long now) {
              long elapsed = System.nanoTime() - start;
              if (elapsed >= ORBIT_NANOS) {
                stop();
                rate.complete(frames / (elapsed / 1e9));
              }
              plot.orbit(0.02, 0);
              frames++;
            }
          }.start();
        });
    return rate.orTimeout(60, TimeUnit.SECONDS).join();
  }

  static double percentile(double[] values, int percent) {
    return Arrays.stream(values)
        .sorted()
        .toArray()[(int) Math.ceil(values.length * percent / 100.0) - 1];
  }
}
