package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.app.session.RunEntry;
import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.viz.picture.RasterMap;
import dev.latentlens.viz.style.Palette;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class UnmixingJourneyTest extends Journey {
  private Point2D place(String map, int row, int column) {
    RasterMap image = find(map, RasterMap.class);
    return Toolkit.call(
        () -> {
          // The last click may have added a line of advice above it.
          image.getScene().getRoot().applyCss();
          image.getScene().getRoot().layout();
          return image.localToScreen(image.locate(new RasterMap.Place(row, column)));
        });
  }

  @Test
  void mapsAreLinkedAPixelIsRemixedAndPurePixelsStartASweep() throws Exception {
    Trainer trainer = new Trainer(new Workspace(home));
    DataSpec scene =
        new DataSpec(
            "builtin:variability-cube", Map.of("rows", "8", "columns", "20", "bands", "12"));
    RunFolder run =
        trainer.create(
            new TrainingConfig(scene, "id-net", Map.of("steps", "2", "bundle_size", "10")),
            home.resolve("runs/run"),
            Progress.NONE);
    trainer.train(run, Progress.NONE, line -> {});
    open(run.path().toString());
    click("#tab-unmixing");
    settle();
    assertThat(place("#map-1", 0, 19).getX() - place("#map-1", 0, 0).getX())
        .isCloseTo(
            (place("#map-1", 7, 0).getY() - place("#map-1", 0, 0).getY()) * 19 / 7, within(0.01))
        .isPositive();
    robot.clickOn(place("#map-1", 2, 15));
    settle();
    assertThat(text("#pixel-name")).endsWith("row 2, column 15");
    float[] own = code();
    assertThat(pixels("#map-1")).contains(Palette.sequential(own[0]));

    int[] spectrum = pixels("#pixel-spectrum");
    int[] materials = pixels("#material-spectra");
    robot.interact(() -> library.session().focus().set(0, own[0] > 0.5 ? 0.1 : 0.9));
    settle();
    assertThat(code()[0] + code()[1] + code()[2]).isCloseTo(1, within(1e-6f));
    assertThat(pixels("#pixel-spectrum")).isNotEqualTo(spectrum);
    assertThat(pixels("#material-spectra")).isEqualTo(materials);
    robot.interact(() -> library.session().focus().set(3, own[3] + 2));
    settle();
    assertThat(pixels("#material-spectra")).isNotEqualTo(materials);

    int[] plain = pixels("#pixels");
    int[] bright = pixels("#map-2");
    robot.drag(place("#map-0", 1, 1)).dropTo(place("#map-0", 2, 4));
    settle();
    assertThat(library.session().selection().items().get().stream())
        .containsExactly(9, 10, 17, 18, 25, 26, 33, 34);
    assertThat(pixels("#pixels")).isNotEqualTo(plain);
    assertThat(pixels("#map-2")).isNotEqualTo(bright);

    Point2D before = place("#map-2", 0, 0);
    robot.type(KeyCode.EQUALS);
    assertThat(place("#map-2", 0, 0).getX()).isLessThan(before.getX());
    assertThat(library.notices().messages()).isEmpty();

    Platform.runLater(() -> ((MainPane) stage.getScene().getRoot()).train(scene));
    await(() -> robot.lookup("#data-count").tryQuery().isPresent());
    click("Next");
    click("Next");
    await(library.background()::isIdle);
    assertThat(pixels("#preparation-spectra")).contains(Palette.category(2, 3));
    robot.clickOn(place("#preparation-image", 7, 0));
    assertThat(text("#advice")).contains("none for material 2");
    robot.clickOn(place("#preparation-image", 0, 19)).clickOn(place("#preparation-image", 3, 4));
    click("Next");
    assertThat(find("#command", TextArea.class).getText())
        .contains("--method id-net --set 'pure_pixels=7,0; 0,19; 3,4'");

    click("#sweep > .title");
    robot.interact(
        () -> robot.lookup("#sweep #setting-seed").queryAs(TextField.class).setText("1, x"));
    assertThat(find("Start training").isDisabled()).isTrue();
    robot.interact(
        () -> robot.lookup("#sweep #setting-seed").queryAs(TextField.class).setText("1, 2"));
    assertThat(text("#sweep")).startsWith("A sweep of 2 runs");
    click("Start training");
    await(() -> library.runs().stream().filter(RunEntry::isBusy).count() == 2);
    await(() -> robot.lookup("#stop-all").query().isVisible());
    robot.interact(() -> robot.lookup("#stop-all").queryButton().fire());
    await(
        () ->
            library.runs().stream().filter(entry -> entry.state() == RunState.STOPPED).count()
                == 2);
    click("#tab-scores");
    click("Over seeds");
    awaitText("#seeds-source", "The sweep variability-cube-id-net");
    assertThat(robot.lookup("#seeds").<List<String>>queryTableView().getItems())
        .containsExactly(List.of("0 of 2"));
  }
}
