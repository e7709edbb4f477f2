package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.viz.chart.HeatMap;
import dev.latentlens.viz.scatter.ScatterPlot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javafx.geometry.Point2D;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.shape.Polyline;
import org.junit.jupiter.api.Test;

class RobotJourneyTest extends Journey {
  private static final DataSpec ROBOT =
      new DataSpec(
          "builtin:mobile-robot", Map.of("frames", "60", "episode_length", "20", "cameras", "2"));

  private int item() {
    return Toolkit.call(() -> library.session().focus().item().get().orElseThrow().index());
  }

  private List<Double> trail(String plot) {
    return Toolkit.call(
        () -> List.copyOf(robot.lookup(plot + " .trail-line").queryAs(Polyline.class).getPoints()));
  }

  @Test
  void anEpisodeIsPlayedActedOnAndSetBesideTheTruthAndItsLogOpensAgain() throws Exception {
    Trainer trainer = new Trainer(new Workspace(home));
    RunFolder run =
        trainer.create(
            new TrainingConfig(
                ROBOT,
                "srl",
                Map.of(
                    "losses",
                    "autoencoder:1:9 forward:1:2 inverse:2:-1",
                    "steps",
                    "5",
                    "size",
                    "16",
                    "width",
                    "8")),
            home.resolve("runs/robot"),
            Progress.NONE);
    trainer.train(run, Progress.NONE, line -> {});
    open(run.path().toString());
    settle();
    assertThat(chosen("#axis-colour")).isEqualTo("reward");
    assertThat(pixels("#second-view")).isNotEqualTo(pixels("#source"));
    assertThat(robot.lookup(".part-head .heading").queryAllAs(Label.class))
        .extracting(Label::getText)
        .containsExactly("autoencoder", "forward + inverse");

    robot.interact(() -> library.session().focus().select(0));
    choose("#episode-choice", "1");
    settle();
    assertThat(item()).isEqualTo(20);
    ScatterPlot plot = find("#scatter", ScatterPlot.class);
    Point2D last = Toolkit.call(() -> plot.locate(39).orElseThrow());
    assertThat(trail("#scatter")).hasSize(40).endsWith(last.getX(), last.getY());
    click("#episode-play");
    awaitText("#episode-place", "frame 19 of");
    click("#episode-previous");
    settle();
    assertThat(item()).isEqualTo(38);

    assertThat(robot.lookup("Reconstruction").tryQuery()).isPresent();
    float[] before = code();
    click("#action-1");
    settle();
    assertThat(code()).startsWith(Arrays.copyOf(before, 9)).isNotEqualTo(before);
    assertThat(robot.lookup("Nearest item").tryQuery()).isPresent();
    robot.interact(() -> library.session().focus().set(0, before[0] + 1));
    assertThat(robot.lookup("Nearest item").tryQuery()).isEmpty();

    click("#tab-robot");
    settle();
    ScatterPlot truth = find("#truth", ScatterPlot.class);
    robot.clickOn(Toolkit.call(() -> truth.localToScreen(truth.locate(45).orElseThrow())));
    settle();
    assertThat(item()).isBetween(40, 59);
    assertThat(trail("#truth")).hasSize(40).isNotEqualTo(trail("#learned"));
    int[] plain = pixels("#learned");
    robot.clickOn(robot.from(truth.getParent()).lookup(".swatch").queryButton());
    settle();
    assertThat(pixels("#learned")).isNotEqualTo(plain);
    assertThat(Toolkit.call(find("#truth-correlation", HeatMap.class)::copy).orElseThrow().table())
        .hasSize(3);

    Path log = Files.createDirectory(home.resolve("log"));
    for (String file : List.of("exp_config.json", "states_rewards.npz")) {
      Files.copy(run.path().resolve(file), log.resolve(file));
    }
    dropFile(log);
    await(() -> stage.getTitle().startsWith("log-"));
    settle();
    assertThat(trail("#truth")).hasSize(40);
    assertThat(library.notices().messages()).isEmpty();
  }

  @Test
  void theWizardsTableOfLossesDividesTheState() throws Exception {
    open(ROBOT.source());
    awaitText("#data-count", "5,020 pictures");
    click("Next");

    click("Next");
    click("#loss-inverse");
    click("#loss-priors");
    click("#loss-forward");
    click("#divide-state");
    enter("#dimensions-inverse", "30");
    assertThat(find("#setting-losses", TextField.class).getText())
        .isEqualTo("inverse:2:30 forward:1:2");
    assertThat(robot.lookup(".state-part").queryAllAs(Label.class))
        .extracting(Label::getText)
        .containsExactly("30: inverse", "2: forward");
    assertThat(find("#setting-latents", TextField.class).getText()).isEqualTo("32");
    click("Next");
    assertThat(find("#command", TextArea.class).getText())
        .contains("--method srl --set 'losses=inverse:2:30 forward:1:2' --out");
    robot.push(KeyCode.ESCAPE);
  }
}
