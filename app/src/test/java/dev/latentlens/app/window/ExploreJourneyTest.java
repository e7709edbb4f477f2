package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.app.SamplePictures;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.RunFolder;
import dev.latentlens.viz.chart.HeatMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.TabPane;
import javafx.scene.control.TextField;
import javafx.scene.control.TitledPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class ExploreJourneyTest extends Journey {
  @Test
  void theExampleCanBeDraggedPlayedRenamedAndOrbited() throws Exception {
    open("");
    settle();
    assertThat(text("#coverage")).startsWith("A random").contains("of 480,000 items");
    assertThat(difference(pixels("#source"), pixels("#decoded"))).isLessThan(12);
    assertThat(find("#unused", TitledPane.class).isExpanded()).isFalse();

    int[] before = pixels("#decoded");
    int[] traversals = pixels("#traversals");
    float[] code = code();
    Point2D target = centre("#scatter").multiply(2).subtract(centre(".marker")).add(40, 0);
    robot.drag(centre(".marker")).dropTo(target);
    settle();
    assertThat(centre(".marker").distance(target)).isLessThan(2);
    assertThat(difference(before, pixels("#decoded"))).isGreaterThan(3);
    assertThat(pixels("#traversals")).isNotEqualTo(traversals);
    assertThat(IntStream.range(0, code.length).filter(d -> code[d] != code()[d])).hasSize(2);

    int dimension = Integer.parseInt(row(0).replaceAll("\\D", ""));
    enter(row(0) + " .dimension-value", "-1,25");
    robot.type(KeyCode.ENTER);
    assertThat(code()[dimension]).isEqualTo(-1.25f);
    click(row(0) + " .play");
    await(() -> library.session().focus().code().get()[dimension] > 0);
    click(row(0) + " .play");
    assertThat(find(row(0) + " .dimension-name", TextField.class).getText())
        .matches("(wall|floor|object) hue\\?");
    enter(row(0) + " .dimension-name", "my_name");
    robot.type(KeyCode.ENTER);
    settle();
    assertThat(new RunFolder(home.resolve("runs/example-rooms")).notes().dimensionNames())
        .containsEntry(dimension, "my_name");
    assertThat(chosen("#axis-x")).isEqualTo("my_name");

    click("3-D");
    click("PCA");
    settle();
    assertThat(chosen("#axis-z")).isEqualTo("PC 3");
    int[] front = pixels("#scatter");
    robot.drag(centre("#scatter")).dropBy(90, 20);
    assertThat(difference(front, pixels("#scatter"))).isGreaterThan(1);
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void aCellOfTheCorrelationsPlotsItsPair() throws Exception {
    open("");
    settle();
    click("#tab-correlations");
    settle();
    int[] pearson = pixels("#latent-column");
    click("Mutual information");
    settle();
    assertThat(difference(pearson, pixels("#latent-column"))).isGreaterThan(1);
    HeatMap map = find("#latent-column", HeatMap.class);
    Rectangle2D cell = Toolkit.call(() -> map.locate(new HeatMap.Cell(2, 4)));
    robot.clickOn(Toolkit.call(() -> map.localToScreen(cell.getMinX() + 5, cell.getMinY() + 5)));
    settle();
    assertThat(find("#views", TabPane.class).getSelectionModel().getSelectedIndex()).isZero();
    assertThat(chosen("#axis-x")).isEqualTo("shape");
    assertThat(row(2)).isEqualTo("#dimension-" + chosen("#axis-y").substring(1));
  }

  @Test
  void aConstantColumnIsUndefined() throws Exception {
    Path data = SamplePictures.folder(home.resolve("squares"), 20);
    SafeFiles.deleteTree(data.resolve("cold"));
    Files.writeString(data.resolve("labels.csv"), "file,label\np0.png,warm\np2.png,warm\n");
    open(trained("warm", data).path().toString());
    click("#tab-correlations");
    settle();
    robot.moveTo(centre("#latent-column"));
    assertThat(text("#cell-reading")).contains("label: undefined");
  }

  @Test
  void slidersWorkWithoutTheDataWhichCanBeLocated() throws Exception {
    Path data = SamplePictures.folder(home.resolve("squares"), 20);
    RunFolder run = trained("orphan", data);
    Path moved = Files.move(data, home.resolve("elsewhere"));
    open(run.path().toString());
    settle();
    assertThat(find("Locate folder…").isVisible()).isTrue();
    int[] before = pixels("#decoded");
    robot.drag(centre(row(0) + " .thumb")).dropBy(60, 0);
    settle();
    assertThat(difference(before, pixels("#decoded"))).isGreaterThan(1);
    robot.interact(() -> library.session().locateData(moved));
    awaitText("#coverage", "20 items");
  }

  @Test
  void damagedAndNewerRunsExplainThemselvesAndHideNoOther() throws Exception {
    Files.writeString(
        Files.createDirectories(home.resolve("runs/torn")).resolve("run.json"),
        "{\"format\": 1, \"meth");
    Files.writeString(
        Files.createDirectories(home.resolve("runs/future")).resolve("run.json"),
        "{\"format\": 99}");
    open("");
    settle();
    click("torn");
    awaitText("#run-problem .muted", "the run is damaged");
    click("future");
    awaitText("#run-problem .muted", "newer version");
    click("example-rooms");
    settle();
    assertThat(find("#run-problem").isVisible()).isFalse();
  }

  @Test
  void anUnexpectedErrorIsShownAndLoggedAndTheWindowLivesOn() throws Exception {
    open(trained("run", SamplePictures.folder(home.resolve("squares"), 60)).path().toString());
    Platform.runLater(
        () -> {
          throw new IllegalStateException("planted");
        });
    await(() -> robot.lookup("#failure-details").tryQuery().isPresent());
    click("Copy");
    assertThat(Toolkit.call(() -> Clipboard.getSystemClipboard().getString()))
        .contains("IllegalStateException: planted", "ExploreJourneyTest");
    assertThat(home.resolve("errors.log")).content().contains("IllegalStateException: planted");
    robot.clickOn(robot.from(find(".dialog-pane")).lookup("Close").queryButton());
    settle();
    robot.clickOn(point(0));
    awaitText("#item-name", "cold/");
  }
}
