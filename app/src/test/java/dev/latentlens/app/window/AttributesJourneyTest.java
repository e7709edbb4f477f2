package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.app.SamplePictures;
import dev.latentlens.app.examples.Examples;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedDirection;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class AttributesJourneyTest extends Journey {
  @Test
  void theBundledFaderTurnsAShapeIntoAnotherAlsoOnOnesOwnPicture() throws Exception {
    open("");
    click("#tab-attributes");
    await(() -> library.runs().size() == Examples.NAMES.size());
    settle();
    click("#fader-example");
    awaitText("#fader-shape .quality", "Swap accuracy");
    settle();
    Dataset rooms = library.session().dataset().get().orElseThrow();
    int cube = 123 * 480 + 7 * 60 + 7;
    int sphere = cube + 2 * 15;
    Path own = home.resolve("mine.png");
    PictureWriter.writePng(own, rooms.picture(cube).magnified(3));
    dropFile(own);
    awaitText("#original-name", "mine.png");
    settle();
    assertThat(pixels("#result")).isEqualTo(pixels("#reconstruction"));
    assertThat(distance(rooms, cube)).isLessThan(distance(rooms, sphere));

    choose("#fader-shape .combo-box", "sphere");
    settle();
    assertThat(distance(rooms, sphere)).isLessThan(distance(rooms, cube));
    assertThat(text("#sweep-title")).endsWith("to sphere");
    int[] whole = pixels("#result");
    robot.drag(centre("#fader-shape .thumb")).moveBy(60, 0);
    settle();
    robot.drop();
    assertThat(Double.parseDouble(find("#fader-shape .dimension-value", TextField.class).getText()))
        .isGreaterThan(1.3);
    assertThat(pixels("#result")).isNotEqualTo(whole);
    click("#fader-shape .reset");
    settle();
    assertThat(pixels("#result")).isEqualTo(pixels("#reconstruction"));

    click("#fader-shape .in-scatter");
    settle();
    assertThat(chosen("#axis-colour")).isEqualTo("shape");
    assertThat(text("#item-name")).isEqualTo("mine.png");
    assertThat(library.notices().messages()).isEmpty();
  }

  private double distance(Dataset dataset, int item) {
    return difference(
        Toolkit.call(() -> library.session().focus().decoded().get()).orElseThrow().argb(),
        dataset.picture(item).argb());
  }

  @Test
  void anyDecoderGetsASavedDirectionAPathAndAnAnalogy() throws Exception {
    RunFolder run =
        trained(
            home,
            "squares",
            SamplePictures.folder(home.resolve("squares"), 60),
            Map.of("steps", "250", "latents", "8"));
    open(run.path().toString());
    click("#tab-attributes");
    settle();
    assertThat(find("#no-faders").isVisible()).isTrue();
    enter("#direction-name", "heat");
    click("#find-direction");
    awaitText("#fader-heat .quality", "Linear probe: 100% right on held-out items");
    settle();
    assertThat(run.notes().directions()).extracting(SavedDirection::name).containsExactly("heat");
    for (int amount = 0; amount < 2; amount++) {
      enter("#fader-heat .dimension-value", Integer.toString(amount));
      robot.type(KeyCode.ENTER);
      settle();
      int redderThanBlue =
          Arrays.stream(pixels("#result")).map(argb -> (argb >> 16 & 255) - (argb & 255)).sum();
      assertThat(Integer.signum(redderThanBlue)).isEqualTo(2 * amount - 1);
    }

    click("Analogy");
    for (String slot : List.of("A", "B", "C")) {
      robot.clickOn(picture("#gallery", slot.equals("C") ? 5 : 4));
      settle();
      click("#analogy-" + slot);
    }
    settle();
    float[] third = code();
    click("#analogy");
    assertThat(code()).containsExactly(third, within(1e-4f));
    click("Between two");
    robot.clickOn(picture("#path", 8));
    float[] second = code();
    robot.clickOn(picture("#gallery", 4));
    settle();
    assertThat(code()).containsExactly(second, within(1e-4f)).isNotEqualTo(third);

    click("#fader-heat .remove");
    settle();
    assertThat(run.notes().directions()).isEmpty();
    assertThat(library.notices().messages()).isEmpty();
  }
}
