package dev.latentlens.app.wizard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.app.SamplePictures;
import dev.latentlens.app.background.Background;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Skipped;
import dev.latentlens.files.Workspace;
import dev.latentlens.setting.Setting;
import dev.latentlens.training.Methods;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Method;
import dev.latentlens.training.schedule.Schedules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WizardModelTest {
  @TempDir Path home;

  private final BlockingQueue<Runnable> ui = new LinkedBlockingQueue<>();
  private final Background background =
      new Background(
          ui::add,
          failure -> {
            throw new AssertionError(failure);
          });

  private final List<WizardModel> loaded = new ArrayList<>();

  /** Nothing may still be writing into the workspace when that is deleted. */
  @AfterEach
  void close() throws InterruptedException {
    loaded.forEach(WizardModel::close);
    while (!background.isIdle()) {
      Optional.ofNullable(ui.poll(10, TimeUnit.MILLISECONDS)).ifPresent(Runnable::run);
    }
  }

  private WizardModel load(String data) throws InterruptedException {
    WizardModel model = new WizardModel(new Workspace(home), background);
    loaded.add(model);
    model.data.load(new DataSpec(data));
    while (model.data.preview.get().isEmpty() && model.data.trouble.get().message().isEmpty()) {
      ui.take().run();
    }
    return model;
  }

  @Test
  void theCommandNamesOnlyWhatWasChangedAndQuotesUsersText() throws Exception {
    WizardModel model = load(SamplePictures.folder(home.resolve("it's $(here)"), 4).toString());
    assertThat(model.text(CommonSettings.SIZE)).isEqualTo("16");
    model.type(CommonSettings.STEPS, " 1e2 ");
    model.type(CommonSettings.LATENTS, "10");
    model.type(CommonSettings.FIT, "pad");
    model.suggestName();
    assertThat(model.command())
        .startsWith("latentlens train --data '")
        .contains("it'\\''s $(here)' --method vae --steps 100 --set fit=pad --out ")
        .containsPattern("it-s-here-vae'?$");
  }

  @Test
  void aFolderIsReadyBeforeItsFilesAreReadAndItsBrokenOnesAreNamedAfterwards() throws Exception {
    Path folder = SamplePictures.folder(home.resolve("squares"), 4);
    Files.writeString(folder.resolve("warm/broken.png"), "no picture");
    WizardModel model = load(folder.toString());
    assertThat(model.data.preview.get().orElseThrow().dataset().count()).isEqualTo(5);
    while (!model.data.preview.get().orElseThrow().checked()) {
      ui.take().run();
    }
    assertThat(model.data.preview.get().orElseThrow().dataset().origin().skipped())
        .extracting(Skipped::path)
        .containsExactly("warm/broken.png");
    assertThat(model.recommendation.times.get().orElseThrow().usual().orElseThrow()).isPositive();
  }

  @Test
  void theRecommendationGoesByTheData() throws Exception {
    assertThat(
            load(SamplePictures.photographs(home.resolve("garden"), 4).toString())
                .suggestMethod()
                .name())
        .isEqualTo("pretrained");
    assertThat(
            load(SamplePictures.folder(home.resolve("squares"), 4).toString())
                .suggestMethod()
                .name())
        .isEqualTo("vae");
    assertThat(load("builtin:rooms").suggestMethod().name()).isEqualTo("vae");
  }

  @Test
  void thePaperPresetFillsInWhatWasNotTyped() throws Exception {
    WizardModel model = load("builtin:rooms");
    model.type(CommonSettings.LEARNING_RATE, "0.001");
    model.type(CommonSettings.PRESET, "paper");
    assertThat(model.text(CommonSettings.STEPS)).isEqualTo("300000");
    assertThat(model.config().given())
        .isEqualTo(Map.of("preset", "paper", "learning_rate", "0.001"));
  }

  @Test
  void namesMustBeFreeAndStayInTheWorkspace() throws Exception {
    Files.createDirectories(home.resolve("runs/rooms-vae"));
    WizardModel model = load("builtin:rooms");
    model.suggestName();
    assertThat(model.name.get()).isEqualTo("rooms-vae-2");
    for (String bad : List.of("rooms-vae", "../x", "a/b", " ", ".hidden")) {
      model.name.set(bad);
      assertThat(model.nameProblem()).as(bad).isPresent();
    }
  }

  @Test
  void unusableDataIsExplained() throws Exception {
    assertThat(load(home.toString()).data.trouble.get().message()).contains("holds no pictures");
    WizardModel single = load(SamplePictures.folder(home.resolve("one"), 1).toString());
    assertThat(single.objection(single.method.get()))
        .hasValue("training needs at least two pictures");
  }

  @Test
  void labelsThatAreMissingOrAllTheSameAreExplained() throws Exception {
    Path folder = SamplePictures.folder(home.resolve("squares"), 6);
    Method fader = Methods.named("fader");
    assertThat(load(folder.resolve("warm").toString()).objection(fader).orElseThrow())
        .contains("at least two classes", "has no labels");
    Files.writeString(
        folder.resolve("labels.csv"),
        "file,hat,kind\np0.png,yes,a\np1.png,no,a\np2.png,,a\np3.png,no,a\np4.png,,a\np5.png,yes,a\n");
    WizardModel model = load(folder.toString());
    model.method.set(fader);
    Setting<?> attributes = fader.ownSettings().get(0);
    assertThat(model.labels()).containsExactly("label", "hat");
    model.type(attributes, "hat");
    assertThat(model.advice().remarks())
        .containsExactly("2 of the 6 items have no value for \"hat\", and are left out");
    model.type(attributes, "hat, kind");
    assertThat(model.advice().problem()).isEqualTo("the column \"kind\" has only one class, \"a\"");
  }

  @Test
  void aWrongScheduleOrSubsetIsNamedBeforeTraining() throws Exception {
    WizardModel model = load("builtin:circular-sprites");
    model.type(Schedules.SETTING, "beta: linear");
    assertThat(model.advice().problem()).contains("\"beta\" is not a number that can change");
    model.method.set(Methods.named("beta-vae"));
    assertThat(model.advice().problem()).isEmpty();
    model.type(CommonSettings.SUBSET, "radios=3");
    assertThat(model.advice().problem()).contains("did you mean \"radius\"");
  }
}
