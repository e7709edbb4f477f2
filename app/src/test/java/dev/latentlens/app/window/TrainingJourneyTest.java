package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.app.SamplePictures;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.viz.style.Palette;
import java.nio.file.Path;
import java.util.List;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Pane;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;

class TrainingJourneyTest extends Journey {
  @Test
  void fromTheWizardThroughTrainingToAPointAndASlider() throws Exception {
    Path data = SamplePictures.folder(home.resolve("squares"), 60);
    open("");
    click("#train");
    await(() -> robot.lookup("#data-path").tryQuery().isPresent());
    assertThat(find("Next").isDisabled()).isTrue();
    enter("#data-path", data.toString());
    robot.type(KeyCode.ENTER);
    awaitText("#data-count", "60 pictures, 16×16 colour");
    await(library.background()::isIdle);
    assertThat(find("#thumbnails", Pane.class).getChildren()).hasSize(20);
    click("Next");
    click("#method-ae");
    click("Next");
    enter("#setting-steps", "many");
    assertThat(text("#help-steps")).startsWith("Must be a whole number");
    assertThat(find("Next").isDisabled()).isTrue();
    enter("#setting-steps", "300");
    enter("#setting-latents", "3");
    robot.interact(() -> robot.lookup("#setting-batch").queryAs(TextField.class).setText("16"));
    click("#schedules > .title");
    enter("#setting-schedules", "learning_rate: linear from=1");
    await(() -> robot.lookup("#schedule-curves").queryAs(Pane.class).getChildren().size() == 1);
    assertThat(pixels("#schedule-curves")).contains(Palette.category(0, 1));
    click("Next");
    assertThat(find("#command", TextArea.class).getText())
        .contains(
            "--method ae --steps 300 --latents 3 --batch 16 --set 'schedules=learning_rate: linear from=1'");
    click("Start training");

    await(
        () ->
            stage.getTitle().startsWith("squares-ae")
                && library
                    .session()
                    .space()
                    .get()
                    .filter(space -> space.step() == 300)
                    .isPresent());
    awaitText("#run-state", "Finished");
    settle();
    assertThat(pixels("#loss-curves")).contains(Palette.category(0, 3));
    click("#tab-explore");
    settle();
    assertThat(text("#coverage")).isEqualTo("60 items at step 300");

    robot.clickOn(point(59));
    settle();
    int[] warm = pixels("#source");
    robot.moveTo(point(0));
    settle();
    assertThat(pixels("#hover-picture")).contains(0xFF2080FF);
    robot.clickOn(point(0));
    settle();
    assertThat(text("#item-name")).startsWith("cold/p");
    assertThat(warm).contains(0xFFFF8020);
    assertThat(pixels("#source")).contains(0xFF2080FF).doesNotContain(0xFFFF8020);
    int[] reconstruction = pixels("#decoded");
    assertThat(difference(reconstruction, pixels("#source")))
        .isLessThan(difference(reconstruction, warm));
    assertThat(centre(".marker").distance(point(0))).isLessThan(8);

    Point2D marker = centre(".marker");
    Point2D thumb = centre(row(0) + " .thumb");
    double shift = thumb.getX() < centre(row(0) + " .track").getX() ? 60 : -60;
    robot.drag(thumb).moveBy(shift, 0);
    settle(); // The button is still down: the picture follows the drag, not the release.
    assertThat(difference(reconstruction, pixels("#decoded"))).isGreaterThan(5);
    robot.drop();
    assertThat((centre(".marker").getX() - marker.getX()) * Math.signum(shift)).isGreaterThan(100);
    assertThat(centre(".marker").getY()).isEqualTo(marker.getY());
    click(row(0) + " .reset");
    settle();
    assertThat(pixels("#decoded")).isEqualTo(reconstruction);
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void aRunIsExploredWhileItTrainsThenPausedResumedAndStoppedByClosing() throws Exception {
    Path data = SamplePictures.folder(home.resolve("squares"), 60);
    RunFolder run = trained("live", data);
    open(run.path().toString());
    settle();
    int[] early = pixels("#scatter");
    click("#tab-training");
    click("Train longer…");
    enter(".dialog-pane .text-field", "1000000");
    click("OK");
    awaitText("#job-progress", "images/s");
    click("#tab-explore");
    await(() -> library.session().space().get().orElseThrow().step() > 150);
    robot.clickOn(robot.from(find(".status-bar")).lookup("Pause").queryButton());
    awaitText("#job-progress", "Paused");
    settle();
    assertThat(pixels("#scatter")).isNotEqualTo(early);
    robot.clickOn(robot.from(find(".status-bar")).lookup("Resume").queryButton());
    awaitText("#job-progress", "images/s");

    for (String answer : List.of("Cancel", "Stop and save")) {
      assertThat(stage.isShowing()).isTrue();
      Platform.runLater(
          () -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
      await(() -> robot.lookup("Keep training").tryQuery().isPresent());
      robot.clickOn(robot.from(find(".dialog-pane")).lookup(answer).queryButton());
    }
    await(() -> !stage.isShowing());
    assertThat(run.current().status().state()).isEqualTo(RunState.STOPPED);
    assertThat(Layout.read(new Workspace(home)).lastRun()).isEqualTo(run.path().toString());
  }
}
