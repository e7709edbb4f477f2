package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.SamplePictures;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.session.Axis;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Checkpoints;
import dev.latentlens.run.Difference;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunLock;
import dev.latentlens.run.RunState;
import dev.latentlens.selection.Distinction;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Engine;
import dev.latentlens.viz.chart.HeatMap;
import dev.latentlens.viz.scatter.ScatterPlot;
import dev.latentlens.viz.style.Palette;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Polyline;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplorerJourneyTest extends Journey {
  @TempDir static Path shared;

  private static Path data;
  private static RunFolder first;

  /** Items 0 to 29 are cold, and the rest warm; one of those is noise. */
  @BeforeAll
  static void train() throws IOException {
    data = SamplePictures.folder(shared.resolve("squares"), 60);
    SamplePictures.noise(data.resolve("warm/noise.png"));
    first = trained(shared, "first", data, Map.of("latents", "4"));
  }

  private RunFolder copy(String name) throws IOException {
    Path target = home.resolve("runs").resolve(name);
    try (Stream<Path> files = Files.walk(first.path())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(first.path().relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    return new RunFolder(target);
  }

  private RunFolder start() throws Exception {
    RunFolder run = copy("run");
    open(run.path().toString());
    settle();
    return run;
  }

  private int[] selected() throws InterruptedException {
    await(library.background()::isIdle);
    return Toolkit.call(() -> library.session().selection().items().get().stream().toArray());
  }

  private int[] itemsWhere(Predicate<Point2D> place) {
    return IntStream.range(0, 61).filter(row -> place.test(point(row))).toArray();
  }

  private Bounds bounds(String query) {
    Node node = find(query);
    return Toolkit.call(() -> node.localToScreen(node.getLayoutBounds()));
  }

  private void search(String text) {
    enter("#search", text);
    robot.type(KeyCode.ENTER);
  }

  @Test
  void mapsAreDrawnCachedAndCarryTheMarker() throws Exception {
    RunFolder run = start();
    Point2D before = point(40);
    click("UMAP");
    settle();
    assertThat(point(40)).isNotEqualTo(before);
    assertThat(SafeFiles.list(run.path().resolve("cache")))
        .anyMatch(file -> file.getFileName().toString().startsWith("umap2-seed0"));
    robot.drag(centre(".marker")).dropTo(point(3));
    settle();
    assertThat(centre(".marker").distance(point(3))).isLessThan(20);
    dropFile(data.resolve("warm/noise.png"));
    awaitText("#item-name", "noise.png");
    settle();
    assertThat(centre(".marker").distance(point(30))).isLessThan(2);
    int[] flat = pixels("#scatter");
    click("t-SNE");
    click("3-D");
    settle();
    assertThat(pixels("#scatter")).isNotEqualTo(flat);
    assertThat(text("#coverage")).isEqualTo("61 items at step 150");
  }

  @Test
  void aLongMapIsShownAsItConvergesAndCanBeCancelled() throws Exception {
    SplittableRandom random = new SplittableRandom(0);
    open(
        imported(
                "many",
                Matrix.ofRows(
                    IntStream.range(0, 30_000)
                        .mapToObj(
                            i ->
                                new float[] {
                                  random.nextFloat(), random.nextFloat(), random.nextFloat()
                                })
                        .toList()))
            .path()
            .toString());
    awaitText("#coverage", "30,000 items");
    click("t-SNE");
    awaitText("#coverage", "not converged");
    await(() -> robot.lookup("#map-progress").query().isVisible());
    robot.interact(() -> robot.lookup("#map-progress .button").queryButton().fire());
    await(library.background()::isIdle);
    assertThat(text("#coverage")).endsWith("not converged");
    assertThat(home.resolve("runs/many/cache")).doesNotExist();
  }

  @Test
  void everyWayOfSelectingFeedsTheGalleryTheTableAndTheRanking() throws Exception {
    RunFolder run = start();
    int[] plain = pixels("#scatter");
    Bounds plot = bounds("#scatter");
    double edge = Math.floor(plot.getCenterX());
    click("#tool-box");
    robot.drag(plot.getMinX() + 30, plot.getMinY() + 2).dropTo(edge, plot.getMaxY() - 20);
    assertThat(selected()).isNotEmpty().isEqualTo(itemsWhere(at -> at.getX() < edge));
    assertThat(pixels("#scatter")).isNotEqualTo(plain);

    click("3-D");
    settle();
    click("#tool-lasso");
    double level = Math.floor(plot.getCenterY());
    robot
        .drag(plot.getMinX() + 8, level)
        .moveTo(plot.getMinX() + 8, plot.getMinY() - 5)
        .moveTo(plot.getMaxX() - 2, plot.getMinY() - 5)
        .dropTo(plot.getMaxX() - 2, level);
    assertThat(selected()).isNotEmpty().isEqualTo(itemsWhere(at -> at.getY() < level));

    Bounds bars = bounds(row(0) + " .brushable");
    robot
        .drag(bars.getCenterX(), bars.getMinY() + 4)
        .dropTo(bars.getMaxX() + 10, bars.getMinY() + 4);
    Dimension top = library.session().dimensions().get().get(0);
    float[] values =
        library.session().space().get().orElseThrow().codes().values().column(top.index());
    double middle = (top.from() + top.to()) / 2;
    double pixel = (top.to() - top.from()) / bars.getWidth();
    assertThat(selected())
        .contains(IntStream.range(0, 61).filter(row -> values[row] > middle + pixel).toArray())
        .doesNotContain(
            IntStream.range(0, 61).filter(row -> values[row] < middle - pixel).toArray());

    search("p5");
    assertThat(selected()).hasSize(11);
    robot.press(KeyCode.CONTROL).clickOn("warm").release(KeyCode.CONTROL);
    assertThat(selected()).hasSize(5);
    click("cold");
    assertThat(selected()).isEqualTo(IntStream.range(0, 30).toArray());
    assertThat(text("#selection-count")).isEqualTo("30 items");
    settle();
    assertThat(pixels("#selection-gallery")).contains(0xFF2080FF).doesNotContain(0xFFFF8020);
    click("What sets these apart");
    settle();
    assertThat(robot.lookup("#distinctions").<Distinction>queryListView().getItems().get(0).name())
        .isEqualTo("label");
    click("Table");
    click("path");
    click("path");
    settle();
    assertThat(robot.lookup("#selection-table").<Integer>queryTableView().getItems())
        .startsWith(29, 28);

    click("#keep-selection");
    click("Save with the run…");
    enter(".dialog-pane .text-field", "chilly");
    click("OK");
    click("#clear-selection");
    assertThat(selected()).isEmpty();
    click("#keep-selection");
    click("chilly");
    assertThat(selected()).hasSize(30);
    assertThat(run.notes().selections().get(0).among(61).cardinality()).isEqualTo(30);
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void aGalleryOutOfSightMakesNoCellsForHalfAMillionItems() throws Exception {
    start();
    click("Selection");
    settle();
    Node gallery = find("#selection-gallery");
    click("Table");
    click("example-rooms");
    await(() -> robot.lookup("#selection-table").queryTableView().getItems().size() == 480_000);
    assertThat(Toolkit.call(() -> gallery.lookupAll(".indexed-cell").size())).isLessThan(50);
  }

  @Test
  void zoomingTurnsPointsIntoPicturesThatNeverTouch() throws Exception {
    start();
    assertThat(robot.lookup(".thumbnail").queryAll()).isEmpty();
    robot.interact(find("#scatter")::requestFocus);
    robot.type(KeyCode.EQUALS);
    await(() -> robot.lookup(".thumbnail").queryAll().size() > 5);
    settle();
    List<Bounds> boxes =
        Toolkit.call(
            () ->
                robot.lookup(".thumbnail").match(Node::isVisible).queryAll().stream()
                    .map(node -> node.localToScreen(node.getLayoutBounds()))
                    .toList());
    assertThat(boxes)
        .hasSizeGreaterThan(5)
        .allMatch(box -> boxes.stream().filter(box::intersects).count() == 1);
    robot.clickOn(boxes.get(0).getMinX() + 4, boxes.get(0).getMinY() + 4);
    settle();
    assertThat(centre(".marker").distance(boxes.get(0).getCenterX(), boxes.get(0).getCenterY()))
        .isLessThan(2);
    click("#tool-pictures");
    assertThat(robot.lookup(".thumbnail").queryAll()).isEmpty();
  }

  @Test
  void neighboursAndErrorsLeadToTheOddItem() throws Exception {
    start();
    click("Selection");
    choose("#gallery-order", "reconstruction_error");
    settle();
    robot.clickOn(picture("#selection-gallery", 0));
    settle();
    assertThat(text("#item-name")).isEqualTo("warm/noise.png");
    robot.interact(
        () ->
            ((MainPane) stage.getScene().getRoot())
                .scatter()
                .paints()
                .colourBy(new Axis.OfColumn("reconstruction_error")));
    settle();
    Bounds bars = bounds(".legend .brushable");
    robot.drag(bars.getMaxX() - 6, bars.getCenterY()).dropBy(30, 0);
    assertThat(selected()).containsExactly(30);
    click("Neighbours");
    settle();
    Supplier<List<String>> distances =
        () ->
            Toolkit.call(
                () ->
                    robot.lookup("#neighbours").queryAs(Pane.class).getChildren().stream()
                        .map(tile -> ((Labeled) tile).getText())
                        .toList());
    List<String> euclidean = distances.get();
    assertThat(euclidean)
        .hasSize(20)
        .startsWith("0.000")
        .isSortedAccordingTo(Comparator.comparing(Double::valueOf));
    click("Cosine");
    settle();
    assertThat(distances.get()).startsWith("0.000").isNotEqualTo(euclidean);
  }

  @Test
  void theDecodedMapSamplesAndAPathAllMoveTheCodeWhichCanBeUndone() throws Exception {
    start();
    float[] start = code();
    click("Path");
    click("#add-stop");
    click("#tab-decoded");
    settle();
    robot.clickOn(picture("#decoded-map", 0));
    List<Dimension> ranked = library.session().dimensions().get();
    float[] corner = start.clone();
    corner[ranked.get(0).index()] = (float) ranked.get(0).low();
    corner[ranked.get(1).index()] = (float) ranked.get(1).high();
    assertThat(code()).containsExactly(corner, within(1e-5f));
    int[] samples = pixels("#samples");
    click("#resample");
    settle();
    assertThat(pixels("#samples")).isNotEqualTo(samples);
    click("#tab-explore");
    click("#add-stop");
    assertThat(find(".path-line", Polyline.class).getPoints()).hasSize(4);
    robot.push(KeyCode.CONTROL, KeyCode.Z);
    settle();
    assertThat(code()).isEqualTo(start);
    robot.push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.Z);
    settle();
    float[] end = code();
    assertThat(end).containsExactly(corner, within(1e-5f));
    click("#play-path");
    await(
        () ->
            Stream.of(start, end)
                .noneMatch(stop -> Arrays.equals(stop, library.session().focus().code().get())));
    awaitText("#play-path", "Play");
    assertThat(code()).isEqualTo(end);
  }

  @Test
  void goingBackShowsTheUntrainedModelOnTheSameAxes() throws Exception {
    start();
    List<Point2D> now = IntStream.range(0, 61).mapToObj(this::point).toList();
    int[] decoded = pixels("#decoded");
    String across = chosen("#axis-x");
    robot.interact(() -> robot.lookup("#time").queryAs(Slider.class).setValue(0));
    awaitText("#time-step", "untrained");
    settle();
    assertThat(chosen("#axis-x")).isEqualTo(across);
    // Axes fitted to the untrained codes would spread them over the whole plot.
    assertThat(
            IntStream.range(0, 61)
                .mapToDouble(row -> point(row).distance(point(0)))
                .max()
                .orElseThrow())
        .isLessThan(60);
    assertThat(difference(decoded, pixels("#decoded"))).isGreaterThan(20);
    click("#play-time");
    awaitText("#coverage", "at step 4");
    click("#play-time");
    robot.interact(() -> robot.lookup("#time").queryAs(Slider.class).setValue(99));
    awaitText("#coverage", "at step 150");
    settle();
    assertThat(IntStream.range(0, 61).mapToObj(this::point)).isEqualTo(now);
    assertThat(pixels("#decoded")).isEqualTo(decoded);
  }

  @Test
  void twoRunsShareTheirSelectionAndShowTheirDifferences() throws Exception {
    trained(home, "second", data, Map.of("latents", "2", "steps", "40"));
    start();
    robot.interact(() -> library.session().focus().select(44));
    click("#tab-compare");
    choose("#compared-run", "second");
    awaitText("#compare-link", "Selections are linked");
    settle();
    assertThat(List.of(library.session(), library.other()))
        .allMatch(session -> session.focus().wantedIndex() == 44);
    assertThat(robot.lookup("#differences").<Difference>queryTableView().getItems())
        .containsExactly(new Difference("steps", "150", "40"), new Difference("latents", "4", "2"));
    assertThat(pixels("#compared-losses")).contains(Palette.category(0, 2), Palette.category(1, 2));
    assertThat(
            Toolkit.call(find("#cross-correlation", HeatMap.class)::copy)
                .orElseThrow()
                .table()
                .get(0))
        .hasSizeBetween(2, 3);
    int[] before = pixels("#first");
    ScatterPlot second = find("#second", ScatterPlot.class);
    robot.clickOn(robot.from(second.getParent()).lookup("cold").queryButton());
    assertThat(selected()).hasSize(30);
    assertThat(pixels("#first")).isNotEqualTo(before);
    robot.clickOn(Toolkit.call(() -> second.localToScreen(second.locate(7).orElseThrow())));
    settle();
    assertThat(library.session().focus().wantedIndex())
        .isLessThan(30)
        .isEqualTo(library.other().focus().wantedIndex());
  }

  @Test
  void theMatrixHasAPlotForEachPairAndSelectsLikeTheScatter() throws Exception {
    start();
    click("#tab-matrix");
    settle();
    assertThat(robot.lookup("#matrix .scatter-plot").queryAll()).hasSize(12);
    Bounds cell = bounds("#cell-0-1");
    robot
        .drag(cell.getMinX() + 2, cell.getMinY() + 2)
        .dropTo(cell.getCenterX(), cell.getMaxY() - 2);
    int[] boxed = selected();
    robot.push(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.A);
    assertThat(selected()).isEmpty();
    Bounds bars = bounds("#diagonal-0");
    robot.drag(bars.getCenterX(), bars.getCenterY()).dropTo(bars.getMinX() - 5, bars.getCenterY());
    assertThat(selected())
        .isNotEmpty()
        .hasSizeBetween(boxed.length - 1, boxed.length + 1)
        .containsAnyOf(boxed);
    click("#matrix-dimensions");
    robot.clickOn(robot.lookup(".check-menu-item").queryAs(Node.class));
    settle();
    assertThat(robot.lookup("#matrix .scatter-plot").queryAll()).hasSize(6);
  }

  private Path save(String plot, String file) throws IOException {
    Path path = home.resolve(file);
    Toolkit.call(() -> PlotSaver.named(plot, stage.getScene().getRoot()).capture(path))
        .write(Progress.NONE);
    return path;
  }

  @Test
  void plotsAreSavedControlsAreNamedAndARunIsRenamedAndDeletedFromTheMenus() throws Exception {
    RunFolder run = start();
    Picture large = PictureFiles.read(save("scatter", "s.png"));
    assertThat(large.shape().width())
        .isCloseTo(3 * (int) bounds("#scatter").getWidth(), withinPercentage(1));
    robot.interact(
        () ->
            library
                .session()
                .notebook()
                .rename(library.session().dimensions().get().get(0).index(), "=<b>"));
    for (View view : View.values()) {
      robot.push(KeyCode.CONTROL, KeyCode.getKeyCode(view.key()));
      await(library.background()::isIdle);
      assertThat(Toolkit.call(() -> unnamed(stage.getScene().getRoot()).toList()))
          .as(view.title)
          .isEmpty();
      if (view == View.CORRELATIONS) {
        assertThat(Files.readAllLines(save("dimensions", "r.csv")).get(1))
            .matches("'=<b>,(1|0\\.9{12}\\d*),.*");
        assertThat(
                DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(save("dimensions", "r.svg").toFile())
                    .getDocumentElement()
                    .getTextContent())
            .contains("=<b>");
      } else if (view == View.TRAINING) {
        assertThat(Files.readAllLines(save("loss", "l.csv")))
            .contains("line,step,value")
            .anyMatch(line -> line.startsWith("training,150,"));
      }
    }

    robot.push(KeyCode.F1);
    assertThat(robot.from(find("#keys")).lookup("Ctrl+Z").tryQuery()).isPresent();
    robot.push(KeyCode.ESCAPE);
    click("_File");
    click("Rename this run…");
    enter(".dialog-pane .text-field", "better");
    click("OK");
    await(() -> stage.getTitle().startsWith("better"));
    assertThat(run.path()).doesNotExist();
    assertThat(library.recent().get()).containsExactly(home.resolve("runs/better"));
    for (String answer : List.of("Cancel", "Delete")) {
      assertThat(new RunFolder(home.resolve("runs/better")).notes().dimensionNames())
          .containsValue("=<b>");
      click("_File");
      click("Delete this run…");
      robot.clickOn(robot.from(find(".dialog-pane")).lookup(answer).queryButton());
    }
    await(() -> stage.getTitle().startsWith("example"));
    assertThat(home.resolve("runs/better")).doesNotExist();
    assertThat(library.notices().messages()).isEmpty();
  }

  /** Lists the controls that the keyboard can reach and a screen reader could not name. */
  private static Stream<String> unnamed(Node node) {
    if (!node.isVisible()) {
      return Stream.empty();
    }
    boolean named =
        node.getAccessibleText() != null
            || (node instanceof Labeled labeled
                && labeled.getText() != null
                && !labeled.getText().isEmpty());
    return Stream.concat(
        node.isFocusTraversable() && !named ? Stream.of(node.toString()) : Stream.empty(),
        node instanceof Parent parent && !(node instanceof ComboBox<?>)
            ? parent.getChildrenUnmodifiable().stream().flatMap(ExplorerJourneyTest::unnamed)
            : Stream.empty());
  }

  private RunFolder imported(String name, Matrix codes) throws IOException {
    Path file = home.resolve(name + ".npz");
    new CodeTable(
            codes,
            List.of(
                Column.flags(
                    "flag",
                    IntStream.range(0, codes.rows())
                        .mapToDouble(row -> row % 3 == 2 ? Double.NaN : row % 3)
                        .toArray())))
        .write(file, "");
    return new Imports(new Workspace(home))
        .codes(
            new DataSpec(file.toString()), null, home.resolve("runs").resolve(name), Progress.NONE);
  }

  @Test
  void awkwardCodesGiveAPlotInEveryViewOrAReason() throws Exception {
    assertThatThrownBy(() -> imported("nan", new Matrix(2, 2, new float[] {1, 2, Float.NaN, 4})))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("row 1 of the codes holds NaN");
    start();
    MainPane pane = (MainPane) stage.getScene().getRoot();
    for (RunFolder run :
        List.of(
            imported("two", new Matrix(2, 4, new float[] {1, 2, 3, 4, 0, 0, 0, 9})),
            imported("line", new Matrix(5, 1, new float[] {1, 2, 3, 4, 4})),
            imported("same", new Matrix(9, 5, new float[45])))) {
      robot.interact(() -> library.open(run));
      await(
          () ->
              library.session().space().get().filter(space -> space.run().equals(run)).isPresent());
      search("item 1");
      for (ScatterModel.Basis basis : ScatterModel.Basis.values()) {
        robot.interact(() -> pane.scatter().show(basis, basis.name().length() == 4 ? 2 : 3));
        await(library.background()::isIdle);
        assertThat(bounds("#scatter").contains(point(1))).as(run.name() + " " + basis).isTrue();
      }
      for (View view : View.values()) {
        robot.interact(() -> pane.show(view));
        await(library.background()::isIdle);
      }
      robot.interact(() -> pane.show(View.EXPLORE));
      assertThat(library.notices().messages()).as(run.name()).isEmpty();
    }
  }

  @Test
  @Tag("long")
  void fiftyRunsLeaveNoTensorAndNoSpaceBehind() throws Exception {
    RunFolder last = start();
    List<RunFolder> runs = List.of(copy("a"), copy("b"));
    MainPane pane = (MainPane) stage.getScene().getRoot();
    int tensors = Engine.liveTensors();
    List<Object> eldest = new ArrayList<>(List.of(new Object()));
    WeakReference<Object> witness = new WeakReference<>(eldest.get(0));
    List<WeakReference<Object>> opened = new ArrayList<>();
    for (int turn = 0; turn <= 50; turn++) {
      RunFolder run = turn == 50 ? last : runs.get(turn % 2);
      View view = View.values()[turn % View.values().length];
      Toolkit.run(
          () -> {
            RunSession session = library.session();
            Stream.of(session.space().get(), session.model().get(), session.dataset().get())
                .forEach(held -> opened.add(new WeakReference<>(held.orElseThrow())));
            pane.show(view);
            library.open(run);
          });
      await(
          () ->
              library.session().space().get().filter(space -> space.run().equals(run)).isPresent()
                  && library.background().isIdle());
    }
    assertThat(Engine.liveTensors()).isEqualTo(tensors);
    // The JVM skips a collection while the renderer's native code has an array pinned. Only a whole
    // one frees the witness, which is older than everything that the runs made.
    eldest.clear();
    while (!witness.refersTo(null)) {
      System.gc();
    }
    assertThat(IntStream.range(0, opened.size()).filter(i -> opened.get(i).get() != null))
        .as("still held, three to a run")
        .isEmpty();
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void theAxesBecomeTheMostUsedOnesWhenARunEndsAfterItsLastCheckpointWasShown() throws Exception {
    RunFolder run = copy("run");
    Manifest finished = run.manifest();
    RunLock lock = RunLock.acquire(run);
    try (lock) {
      run.write(finished.with(finished.status().in(RunState.RUNNING, "")));
      open(run.path().toString());
      settle();
      String before = chosen("#axis-x");
      Map<String, Weights> tensors =
          run.checkpoints().newest(Progress.NONE).orElseThrow().tensors();
      float[] weights = tensors.get("encoder.code.weight").values();
      int least = library.session().dimensions().get().get(3).index();
      int width = weights.length / 4;
      int most = library.session().dimensions().get().get(0).index();
      for (int i = 0; i < width; i++) {
        weights[least * width + i] = 1.5f * weights[most * width + i];
      }
      run.checkpoints().save(new Checkpoints.Checkpoint(151, tensors));
      run.write(finished.with(new Manifest.Status(RunState.RUNNING, 151, 1, "")));
      awaitText("#coverage", "at step 151");
      assertThat(chosen("#axis-x")).isEqualTo(before);
      run.write(finished.with(new Manifest.Status(RunState.FINISHED, 151, 1, "")));
      await(() -> !library.session().entry().get().orElseThrow().isBusy());
      settle();
      assertThat(chosen("#axis-x")).isEqualTo("z" + least).isNotEqualTo(before);
    }
  }
}
