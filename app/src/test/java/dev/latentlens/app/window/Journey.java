package dev.latentlens.app.window;

import dev.latentlens.app.session.Library;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.viz.scatter.ScatterPlot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListCell;
import javafx.scene.control.TextField;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.stage.PopupWindow;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.util.NodeQueryUtils;
import org.testfx.util.WaitForAsyncUtils;

/** The real window on a screen in memory, and a robot to use it with. */
@Timeout(90)
abstract class Journey {
  private record Finished(Manifest.Status status, Map<Path, byte[]> files) {}

  /** Training is exact, so the same settings on the same pictures need it only once. */
  private static final Map<List<Object>, Finished> TRAINED = new HashMap<>();

  @TempDir Path home;

  final FxRobot robot = new FxRobot();
  Stage stage;
  Library library;

  static {
    System.setProperty("testfx.robot", "glass");
    // By default the pointer stops at up to 200 places on its way, and each can cost a frame.
    System.setProperty("testfx.robot.move_max_count", "4");
    Toolkit.start(true);
  }

  void open(String target) {
    stage = Toolkit.call(Stage::new);
    library = Toolkit.call(() -> MainWindow.open(stage, new Workspace(home), target).library());
    library.session().limitItems(target.isEmpty() ? 500 : 3000);
  }

  @AfterEach
  void close() throws Throwable {
    library.jobs().stopAll().get();
    Toolkit.call(
        () -> {
          List.copyOf(Window.getWindows()).forEach(Window::hide);
          return true;
        });
    await(library.background()::isIdle);
    WaitForAsyncUtils.checkException();
  }

  /** Trains a small run in this process. */
  RunFolder trained(String name, Path data) {
    return trained(home, name, data, Map.of());
  }

  static RunFolder trained(Path home, String name, Path data, Map<String, String> settings) {
    Map<String, String> given =
        new HashMap<>(Map.of("steps", "150", "latents", "3", "batch", "16"));
    given.putAll(settings);
    Trainer trainer = new Trainer(new Workspace(home));
    RunFolder run =
        trainer.create(
            new TrainingConfig(data.toString(), "ae", given),
            home.resolve("runs").resolve(name),
            Progress.NONE);
    List<Object> key = List.of(run.manifest().data().fingerprint(), given);
    try {
      if (TRAINED.containsKey(key)) {
        for (Map.Entry<Path, byte[]> file : TRAINED.get(key).files.entrySet()) {
          SafeFiles.write(run.path().resolve(file.getKey()), out -> out.write(file.getValue()));
        }
        run.write(run.manifest().with(TRAINED.get(key).status));
      } else {
        Finished finished =
            new Finished(trainer.train(run, Progress.NONE, line -> {}), new HashMap<>());
        try (Stream<Path> files = Files.walk(run.path())) {
          for (Path file :
              files
                  .filter(found -> found.toString().matches(".*\\.(safetensors|jsonl)"))
                  .toList()) {
            finished.files.put(run.path().relativize(file), Files.readAllBytes(file));
          }
        }
        TRAINED.put(key, finished);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return run;
  }

  void await(BooleanSupplier condition) throws InterruptedException {
    Toolkit.await(condition);
  }

  /** Waits for background work, and then for the points to stop gliding. */
  void settle() throws InterruptedException {
    await(
        () ->
            library.background().isIdle() && library.session().focus().decoded().get().isPresent());
    await(this::isAtRest);
    // Tabs slide, and thumbnails wait for the plot to rest.
    Thread.sleep(200);
    await(this::isAtRest);
  }

  /** The window gets its least size last, once it has placed its dividers for good. */
  private boolean isAtRest() {
    return stage.getMinWidth() > 0
        && library.background().isIdle()
        && stage.getScene().getRoot().lookupAll(".scatter-plot").stream()
            .noneMatch(plot -> ((ScatterPlot) plot).isGliding());
  }

  <T extends Node> T find(String query, Class<T> type) {
    return Toolkit.call(() -> robot.lookup(query).queryAs(type));
  }

  Node find(String query) {
    return find(query, Node.class);
  }

  String text(String query) {
    return Toolkit.call(
        () -> robot.lookup(query).tryQueryAs(Labeled.class).map(Labeled::getText).orElse(""));
  }

  void awaitText(String query, String part) throws InterruptedException {
    while (!text(query).contains(part)) {
      Thread.sleep(20);
    }
  }

  /** Does what dropping a file on the window does, which the robot cannot. */
  void dropFile(Path file) {
    robot.interact(() -> ((MainPane) stage.getScene().getRoot()).drop(file));
  }

  /** Opens a drop-down list and picks from it. */
  void choose(String query, String text) {
    click(query);
    robot.clickOn(
        robot
            .lookup(
                (Node node) ->
                    node instanceof ListCell<?> cell
                        && text.equals(cell.getText())
                        && cell.getScene().getWindow() instanceof PopupWindow popup
                        && popup.isShowing())
            .queryAs(Node.class));
  }

  /** Waits until there is something to click. Lists, such as that of the runs, fill in later. */
  void click(String query) {
    try {
      await(() -> robot.lookup(query).match(NodeQueryUtils.isVisible()).tryQuery().isPresent());
    } catch (InterruptedException timedOut) {
      throw new AssertionError("\"" + query + "\" never appeared", timedOut);
    }
    robot.clickOn(query);
  }

  void enter(String query, String text) {
    TextField field = find(query, TextField.class);
    robot.clickOn(field);
    robot.interact(field::selectAll);
    robot.write(text, 0);
  }

  /** Returns what a node looks like on the screen. */
  int[] pixels(String query) {
    Node node = find(query);
    return Toolkit.call(
        () -> {
          WritableImage image = node.snapshot(null, null);
          int width = (int) image.getWidth();
          int[] argb = new int[width * (int) image.getHeight()];
          image
              .getPixelReader()
              .getPixels(
                  0,
                  0,
                  width,
                  (int) image.getHeight(),
                  PixelFormat.getIntArgbInstance(),
                  argb,
                  0,
                  width);
          return argb;
        });
  }

  /** Returns the mean difference of two pictures' channels, on 0..255. */
  static double difference(int[] a, int[] b) {
    return IntStream.range(0, 3 * a.length)
        .map(
            i ->
                Math.abs(((a[i / 3] >> (8 * (i % 3))) & 255) - ((b[i / 3] >> (8 * (i % 3))) & 255)))
        .average()
        .orElseThrow();
  }

  Point2D centre(String query) {
    Node node = find(query);
    return Toolkit.call(
        () ->
            node.localToScreen(
                node.getLayoutBounds().getCenterX(), node.getLayoutBounds().getCenterY()));
  }

  Point2D point(int row) {
    ScatterPlot plot = find("#scatter", ScatterPlot.class);
    return Toolkit.call(() -> plot.localToScreen(plot.locate(row).orElseThrow()));
  }

  /** Returns the middle of one of the pictures inside a node, counted row by row. */
  Point2D picture(String query, int index) {
    Node parent = find(query);
    return Toolkit.call(
        () ->
            parent.lookupAll(".picture").stream()
                .filter(
                    node ->
                        Stream.iterate(node, Objects::nonNull, Node::getParent)
                            .allMatch(Node::isVisible))
                .map(
                    node ->
                        node.localToScreen(
                            node.getLayoutBounds().getCenterX(),
                            node.getLayoutBounds().getCenterY()))
                .sorted(
                    Comparator.comparingDouble(Point2D::getY).thenComparingDouble(Point2D::getX))
                .toList()
                .get(index));
  }

  float[] code() {
    return Toolkit.call(() -> library.session().focus().code().get());
  }

  /** Returns the selector of the slider row at a position in the panel. */
  String row(int position) {
    return "#dimension-"
        + Toolkit.call(() -> library.session().dimensions().get().get(position).index());
  }

  /** Returns what a drop-down list shows as chosen. */
  String chosen(String query) {
    ComboBox<?> box = find(query, ComboBox.class);
    return Toolkit.call(
        () ->
            box.getChildrenUnmodifiable().stream()
                .filter(ListCell.class::isInstance)
                .map(cell -> ((ListCell<?>) cell).getText())
                .findFirst()
                .orElseThrow());
  }
}
