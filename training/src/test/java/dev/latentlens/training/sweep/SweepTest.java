package dev.latentlens.training.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  @TempDir Path home;

  private Sweep sweep(String json) throws IOException {
    return Sweep.read(Files.writeString(home.resolve("sweep.json"), json.replace('\'', '"')));
  }

  @Test
  void listsMultiplyAndASettingIsOnlyForTheMethodsThatHaveIt() throws IOException {
    List<TrainingConfig> configs =
        sweep(
                "{'data': 'builtin:rooms', 'method': ['vae', 'beta-vae'], 'steps': 9, 'settings': {'beta': [1, 4]}, 'seed': [1, 2]}")
            .configs();
    assertThat(
            configs.stream()
                .map(
                    config ->
                        config.given().get("seed")
                            + " "
                            + config.method()
                            + " "
                            + config.given().get("beta")))
        .containsExactly(
            "1 vae null",
            "1 beta-vae 1",
            "1 beta-vae 4",
            "2 vae null",
            "2 beta-vae 1",
            "2 beta-vae 4");
    assertThat(configs).allMatch(config -> config.given().get("steps").equals("9"));
  }

  @ParameterizedTest
  @CsvSource({"beta,6", "methods,12", "unmixing,12", "srl-zoo-grid,2", "srl-zoo-baselines,11"})
  void theExamplesAreValid(String name, int runs) {
    Path examples = Path.of(Files.isDirectory(Path.of("examples")) ? "examples" : "../examples");
    List<TrainingConfig> configs = Sweep.read(examples.resolve(name + ".json")).configs();
    assertThat(configs).hasSize(runs);
    for (TrainingConfig config : configs) {
      Datasets.resolve(config.data());
      if (!config.method().equals(Sweep.TRUE_STATES)) {
        config.dataOptions();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'data': 'x', 'method': 'ae', 'seed': []}|is an empty list",
        "{'data': 'x', 'seed': [1]}|\"method\" is missing",
        "{'data': 'x', 'method': 'ae', 'sead': [1]}|unknown key",
        "{'data': 'x', 'method': 'ae', 'scoring': {'metrics': ['dcj']}}|there is no metric",
        "{'data': 'builtin:xy-object', 'method': 'ae', 'settings': {'betta': [1, 2]}}|there is no setting"
      })
  void aSweepThatCanMakeNoRunIsRefusedAndLeavesNothing(String json, String message) {
    assertThatThrownBy(
            () ->
                new SweepFolder(home.resolve("out"))
                    .prepare(sweep(json), new Workspace(home), Progress.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    assertThat(home.resolve("out")).doesNotExist();
  }

  @Test
  void aLongerListKeepsTheRunsAndTheirPlaces() throws IOException {
    Fixtures.squares(home.resolve("squares.idx"), 20);
    SweepFolder folder = new SweepFolder(home.resolve("out"));
    folder.prepare(
        sweep("{'data': 'squares.idx', 'method': 'ae', 'seed': [1, 2]}"),
        new Workspace(home),
        Progress.NONE);
    folder.prepare(
        sweep("{'data': 'squares.idx', 'method': 'ae', 'seed': [0, 2, 1]}"),
        new Workspace(home),
        Progress.NONE);
    assertThat(folder.entries())
        .extracting(SweepFolder.Entry::name)
        .containsExactly("ae_seed-1", "ae_seed-2", "ae_seed-0");
  }

  @Test
  void seedsAreAveragedAndAFailedOneIsCountedButLeftOut() {
    BiFunction<String, Map<String, Double>, Outcomes.Run> run =
        (beta, scores) ->
            new Outcomes.Run(
                "",
                Map.of("method", "m", "beta", beta, "steps", "5", "seed", scores.toString()),
                "",
                scores);
    Outcomes outcomes =
        new Outcomes(
            List.of(
                run.apply("1", Map.of("mig", 1.0)),
                run.apply("4", Map.of("mig", 7.0)),
                run.apply("1", Map.of("mig", 3.0)),
                run.apply("1", Map.of("mig", 5.0)),
                run.apply("4", Map.of())));
    assertThat(outcomes.groupTable())
        .containsExactly(
            List.of("beta", "runs", "scored", "mig_mean", "mig_sd"),
            List.of("1", 3, 3, 3.0, 2.0),
            List.of("4", 2, 1, 7.0, Double.NaN));
  }
}
