package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Slider;
import javafx.scene.shape.Polyline;
import org.junit.jupiter.api.Test;

class PairsAndFlowsJourneyTest extends Journey {
  private void openTrained(DataSpec data, String method, Map<String, String> settings)
      throws InterruptedException {
    Map<String, String> given =
        new HashMap<>(Map.of("steps", "2", "size", "16", "batch", "4", "latents", "3"));
    given.putAll(settings);
    Trainer trainer = new Trainer(new Workspace(home));
    RunFolder run =
        trainer.create(
            new TrainingConfig(data, method, given), home.resolve("runs/run"), Progress.NONE);
    trainer.train(run, Progress.NONE, line -> {});
    open(run.path().toString());
    settle();
  }

  private int places(String kind) {
    return Toolkit.call(
        () ->
            robot.lookup("#scatter ." + kind + "-line").queryAllAs(Polyline.class).stream()
                .mapToInt(line -> line.getPoints().size() / 2)
                .sum());
  }

  private void slide(String query, double value) throws InterruptedException {
    Slider slider = find(query, Slider.class);
    robot.interact(() -> slider.setValue(value));
    settle();
  }

  @Test
  void flowsMoveTheCodeAndMarkWhereTheyLeaveWhatWasTrained() throws Exception {
    openTrained(
        new DataSpec("builtin:identbox", Map.of("pairs", "30")),
        "latent-flow",
        Map.of("hidden", "8", "sequence_steps", "4"));
    float[] start = code();
    assertThat(places("arrow")).isPositive();

    slide("#flow-1 .slider", 3);
    assertThat(code()).isNotEqualTo(start);
    assertThat(text("#flow-caveat-1")).isEqualTo("trained from 0 to 4");
    assertThat(places("curve")).isEqualTo(4);

    slide("#flow-1 .slider", 6);
    assertThat(text("#flow-caveat-1")).isEqualTo("beyond the trained range");
    assertThat(List.of(places("curve"), places("beyond"))).containsExactly(5, 3);

    slide("#flow-0 .slider", 2);
    float[] chained = code();
    click("Together");
    settle();
    assertThat(code()).isNotEqualTo(chained);

    click("Sequence");
    settle();
    robot.clickOn(picture("#sequence", 5));
    slide("#flow-1 .slider", 0);
    assertThat(code()).isEqualTo(start);
  }

  @Test
  void aPairIsJoinedAndATrueFactorDrawsTheSceneAgain() throws Exception {
    openTrained(
        new DataSpec("builtin:identbox", Map.of("pairs", "30")),
        "contrastive",
        Map.of("width", "8"));
    int[] scene = pixels("#source");
    float[] start = code();
    assertThat(pixels("#second-view")).isNotEqualTo(scene);
    assertThat(places("link")).isEqualTo(2);

    click("True factors");
    slide("#factor-y", 1);
    assertThat(pixels("#source")).isNotEqualTo(scene);
    assertThat(code()).isNotEqualTo(start);
    assertThat(places("curve")).isEqualTo(17);

    click("Back to the item");
    settle();
    assertThat(pixels("#source")).isEqualTo(scene);
  }
}
