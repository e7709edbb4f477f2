package dev.latentlens.training.contrastive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Scope;
import dev.latentlens.tensor.Tensor;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContrastiveTest {
  @TempDir Path home;

  @Test
  void theLossIsTheOneWorkedOutByHand() {
    // The pairs are (0, 1) and (3, 3).
    double distances =
        (Math.log(1 + 2 * Math.exp(-4))
                + Math.log(1 + 2 * Math.exp(-1.5))
                + 2 * Math.log(1 + Math.exp(-4.5) + Math.exp(-2)))
            / 4;
    assertThat(
            Scope.evaluate(
                () ->
                    Contrastive.infoNce(Tensor.of(new float[] {0, 3, 1, 3}, 4, 1), false, 2)
                        .item()))
        .isCloseTo(distances, within(1e-5));
    // Partners point the same way, and the two pairs are at right angles.
    assertThat(
            Scope.evaluate(
                () ->
                    Contrastive.infoNce(
                            Tensor.of(new float[] {1, 0, 0, 2, 5, 0, 0, 3}, 4, 2), true, 1)
                        .item()))
        .isCloseTo(Math.log(1 + 2 / Math.E), within(1e-5));
  }

  @Test
  @Tag("long")
  void theSimulationsContentIsKeptAndTheRestIsDropped() {
    RunFolder run =
        new Trainer(new Workspace(home))
            .create(
                new TrainingConfig(
                    new DataSpec("builtin:simulation", Map.of("pairs", "12000")),
                    "contrastive",
                    Map.of(
                        "steps",
                        "500",
                        "batch",
                        "128",
                        "width",
                        "100",
                        "learning_rate",
                        "0.003",
                        "history",
                        "0")),
                home.resolve("run"),
                Progress.NONE);
    Fixtures.train(run);
    Map<String, Double> scores = Fixtures.scores(run, "blocks");

    assertThat(run.manifest().settings().get("latents").getAsInt()).isEqualTo(5);
    assertThat(scores.get("r2_content"))
        .isGreaterThan(3 * scores.get("r2_untrained_content"))
        .isGreaterThan(0.45);
    assertThat(scores.get("r2_view_specific")).isLessThan(0.1);
  }
}
