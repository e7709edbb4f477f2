package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.app.SamplePictures;
import dev.latentlens.app.Scripts;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javafx.scene.control.Button;
import javafx.scene.control.TextArea;
import org.junit.jupiter.api.Test;

class ImportJourneyTest extends Journey {
  @Test
  void anEncoderIsImportedAfterAWarningAndShowsTheNearestItem() throws Exception {
    Path data = SamplePictures.folder(home.resolve("squares"), 10);
    open(Scripts.write(home.resolve("encoder.pt"), Scripts.MEANS).toString());
    awaitText("#code-warning", "is a program");
    assertThat(find("#start-import").isDisabled()).isTrue();
    enter("#setting-data", data.toString());
    click("Run and import");
    awaitText("#coverage", "10 items");
    settle();
    robot.clickOn(point(0));
    settle();
    assertThat(find("Nearest item").isVisible()).isTrue();
    assertThat(pixels("#decoded")).contains(0xFF2080FF);
    robot.drag(centre(".marker")).dropTo(point(9));
    settle();
    assertThat(pixels("#decoded")).contains(0xFFFF8020);
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void somebodyElsesCodeIsNotLoadedUntilItIsTrustedAndAgainNotOnceItChanges() throws Exception {
    RunFolder run =
        new Imports(new Workspace(home))
            .models(
                Scripts.write(home.resolve("e.pt"), Scripts.MEANS),
                Scripts.write(home.resolve("d.pt"), Scripts.FLAT),
                new DataSpec(SamplePictures.folder(home.resolve("squares"), 10).toString()),
                Map.of(),
                home.resolve("runs/foreign"),
                Progress.NONE);
    open(run.path().toString());
    for (int round = 0; round < 2; round++) {
      await(() -> library.session().needsConsent().get() && library.background().isIdle());
      assertThat(library.session().model().get()).isEmpty();
      click("I trust it: run the model");
      awaitText("#coverage", "10 items");
      click("example-rooms");
      awaitText("#coverage", "480,000");
      if (round == 0) {
        Scripts.write(run.modelFolder().resolve("decoder.pt"), Scripts.FLAT + " * 0.5");
      }
      click("foreign");
    }
    awaitText("#coverage", "10 items");
  }

  @Test
  void embeddingsArePreviewedAndExploredWithoutPictures() throws Exception {
    open(
        Files.writeString(
                home.resolve("words.csv"),
                "word,a,b,kind\ncat,1.5,2,noun\nrun,-3,1,verb\ndog,2,-4,noun\n")
            .toString());
    awaitText("#import-findings .title-4", "3 codes of 2 dimensions");
    click("#start-import");
    awaitText("#coverage", "3 items");
    Thread.sleep(600);
    robot.clickOn(point(1));
    awaitText("#item-name", "run");
    assertThat(code()).containsExactly(-3, 1);
    click("#tab-training");
    assertThat(find("This model was trained elsewhere").isVisible()).isTrue();
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void wideEmbeddingsGetTheirSlidersAPageAtATime() throws Exception {
    float[] values = new float[4 * 100];
    IntStream.range(0, values.length).forEach(i -> values[i] = (float) Math.sin(i));
    new CodeTable(new Matrix(4, 100, values), List.of()).write(home.resolve("wide.npz"), "");
    open(
        new Imports(new Workspace(home))
            .codes(
                new DataSpec(home.resolve("wide.npz").toString()),
                null,
                home.resolve("runs/wide"),
                Progress.NONE)
            .path()
            .toString());
    awaitText("#more-sliders", "52 less used dimensions");
    assertThat(Toolkit.call(() -> robot.lookup(".slider-row").queryAll())).hasSize(48);
    robot.interact(find("#more-sliders", Button.class)::fire);
    assertThat(Toolkit.call(() -> robot.lookup(".slider-row").queryAll())).hasSize(96);
  }

  @Test
  void theWizardAsksAboutAnAmbiguousArray() throws Exception {
    Path file = home.resolve("a.npz");
    try (NpzWriter archive = new NpzWriter(Files.newOutputStream(file))) {
      archive.beginBytes("images", 4, 3, 20, 3);
      archive.append(new byte[4 * 3 * 20 * 3]);
    }
    open(file.toString());
    awaitText("#answer-nchw", "4 of 3×20 colour");
    click("#answer-nchw");
    awaitText("#data-count", "4 pictures, 3×20 colour");
    for (int page = 0; page < 3; page++) {
      click("Next");
    }
    assertThat(find("#command", TextArea.class).getText()).contains("--data-option layout=nchw");
    click("Cancel");
  }

  @Test
  void onlySoundsHaveAPlayButton() throws Exception {
    Path sounds = Files.createDirectory(home.resolve("sounds"));
    for (int i = 0; i < 3; i++) {
      byte[] noise = new byte[2000];
      new Random(i).nextBytes(noise);
      var stream =
          new javax.sound.sampled.AudioInputStream(
              new ByteArrayInputStream(noise),
              new javax.sound.sampled.AudioFormat(16_000, 16, 1, true, false),
              1000);
      javax.sound.sampled.AudioSystem.write(
          stream,
          javax.sound.sampled.AudioFileFormat.Type.WAVE,
          sounds.resolve(i + ".wav").toFile());
    }
    Path codes =
        Files.writeString(
            home.resolve("codes.csv"), "file,a,b\n0.wav,1.5,2\n1.wav,2,3\n2.wav,0,1\n");
    open(
        new Imports(new Workspace(home))
            .codes(new DataSpec(codes.toString()), null, home.resolve("runs/sounds"), Progress.NONE)
            .path()
            .toString());
    settle();
    assertThat(find("#play-sound").getParent().isVisible()).isTrue();
    click("example-rooms");
    awaitText("#coverage", "480,000");
    settle();
    assertThat(find("#play-sound").getParent().isVisible()).isFalse();
  }
}
