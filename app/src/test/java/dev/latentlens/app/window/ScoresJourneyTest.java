package dev.latentlens.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.DataSpec;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.viz.chart.HeatMap;
import dev.latentlens.viz.style.Palette;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.TableView;
import org.junit.jupiter.api.Test;

class ScoresJourneyTest extends Journey {
  private static final DataSpec SQUARES =
      new DataSpec("builtin:xy-object", Map.of("spacing", "16", "palette", "white", "levels", "2"));

  private RunFolder run(String name, String method, String steps, String seed) {
    Trainer trainer = new Trainer(new Workspace(home));
    RunFolder run =
        trainer.create(
            new TrainingConfig(
                SQUARES,
                method,
                Map.of(
                    "steps",
                    steps,
                    "size",
                    "16",
                    "latents",
                    "3",
                    "batch",
                    "8",
                    "seed",
                    seed,
                    "score_every",
                    seed.equals("0") ? steps : "0")),
            home.resolve("runs").resolve(name),
            Progress.NONE);
    trainer.train(run, Progress.NONE, line -> {});
    return run;
  }

  @Test
  void scoresLeadToTheScatterAndRunsAreRanked() throws Exception {
    run("second", "ae", "2", "1");
    run("third", "ae", "2", "2");
    RunFolder gan = run("gan", "infogan", "25", "0");
    open(gan.path().toString());
    settle();
    assertThat(library.session().dimensions().get())
        .allMatch(slider -> slider.from() <= -1 && slider.high() == 1);
    int[] before = pixels("#decoded");
    float[] code = code();
    click("#redraw-noise");
    settle();
    assertThat(pixels("#decoded")).isNotEqualTo(before);
    assertThat(code()).isEqualTo(code);

    click("#tab-training");
    settle();
    assertThat(pixels("#score-curves")).contains(Palette.category(0, 4));
    click("#tab-scores");
    settle();
    double logged =
        gan.metrics().read().stream()
            .mapToDouble(line -> line.value("score_mig"))
            .filter(Double::isFinite)
            .findFirst()
            .orElseThrow();
    assertThat(text("#score-mig")).isEqualTo(Phrases.score(logged));
    assertThat(text("#score-remarks"))
        .isEqualTo(
            "Step 25, on 160 items. The accuracies are of \"color\"; name another column as the only factor to score that.");
    HeatMap map = find("#score-matrix", HeatMap.class);
    Rectangle2D cell = Toolkit.call(() -> map.locate(new HeatMap.Cell(1, 2)));
    robot.clickOn(Toolkit.call(() -> map.localToScreen(cell.getMinX() + 5, cell.getMinY() + 5)));
    settle();
    assertThat(chosen("#axis-x")).isEqualTo("scale");
    assertThat(row(1)).isEqualTo("#dimension-" + chosen("#axis-y").substring(1));

    click("#tab-scores");
    settle();
    click("All runs");
    click("#score-runs");
    settle();
    click("#column-model_centrality");
    TableView<?> table = find("#league", TableView.class);
    Function<Integer, List<Object>> column =
        index ->
            Toolkit.call(
                () ->
                    IntStream.range(0, 3)
                        .<Object>mapToObj(table.getColumns().get(index)::getCellData)
                        .toList());
    assertThat(column.apply(1)).containsExactlyInAnyOrder("gan", "second", "third");
    assertThat(column.apply(3).stream().map(value -> -(Double) value).toList())
        .isSorted()
        .allMatch(Double::isFinite);
    assertThat(text("#verdict")).isEqualTo("It chooses " + column.apply(1).get(0) + ".");
    assertThat(library.notices().messages()).isEmpty();
  }
}
