package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.app.SamplePictures;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.Verdict;
import dev.latentlens.viz.style.Palette;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ShortcutsJourneyTest extends Journey {
  @Test
  void fromTheRankingThroughAVerdictToTheOddItemAndTheCnn() throws Exception {
    Path data = SamplePictures.folder(home.resolve("squares"), 60, 2);
    Files.move(data.resolve("warm/p0.png"), data.resolve("cold/odd.png"));
    RunFolder run = trained("squares", data);
    open(run.path().toString());
    click("#tab-shortcuts");
    awaitText("#card-title", "z");
    settle();
    assertThat(text("#linear-accuracy")).contains("right on held-out items");
    assertThat(text("#deviation")).contains("Deviation from the paper");
    assertThat(pixels("#densities")).contains(Palette.category(0, 2), Palette.category(1, 2));

    robot.clickOn(picture("#lowest", 0));
    settle();
    String low = text("#item-name");
    robot.clickOn(picture("#highest", 26));
    settle();
    assertThat(text("#item-name")).isNotEqualTo(low);
    int dimension = Integer.parseInt(text("#card-title").substring(1));
    float highest = code()[dimension];
    robot.clickOn(picture("#class-traversals", 5));
    settle();
    assertThat(text("#item-name")).startsWith("cold/");
    assertThat(code()[dimension]).isEqualTo(highest);

    enter("#verdict-note", "the colour");
    for (int place = 0; place < 3; place++) {
      int index = place;
      robot.interact(
          () -> robot.lookup("#by-mpwd").queryListView().getSelectionModel().select(index));
      settle();
      click("Shortcut");
    }
    click("Without shortcuts");
    settle();
    assertThat(run.notes().verdicts())
        .hasSize(3)
        .filteredOn(verdict -> !verdict.note().isEmpty())
        .containsExactly(new Verdict("label", dimension, Verdict.Mark.SHORTCUT, "the colour"));
    assertThat(text("#removal")).contains("to 50%.", "disagrees with the label on 1 item.");
    robot.clickOn(picture("#disagreements", 0));
    settle();
    assertThat(text("#item-name")).isEqualTo("cold/odd.png");

    click("Comparison CNN");
    click("#train-cnn");
    awaitText("#cnn-accuracy", "12 held-out items");
    settle();
    robot.clickOn(picture("#heat-maps", 0));
    settle();
    assertThat(text("#item-name")).startsWith("cold/");
    assertThat(library.notices().messages()).isEmpty();
  }
}
