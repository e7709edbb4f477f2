package dev.latentlens.training.srl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.StatePart;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.RunState;
import dev.latentlens.run.Safetensors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import dev.latentlens.training.Fixtures;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZooTest {
  /**
   * As srl-zoo's train.py saves it, with the losses in a set's order and the splits in the typed
   * one.
   */
  private static final String SPLIT_CONFIG =
      """
      {"batch-size": 8, "beta": 1.0, "data-folder": "walk", "epochs": 2, "experiment-name": "18-10-01_12h00_00_custom_cnn_ST_DIM5",
       "inverse-model-type": "linear", "knn-samples": 20, "knn-seed": 1, "l1-reg": 0.0, "l2-reg": 0.0, "learning-rate": 0.005,
       "log-folder": "logs/walk/18-10-01_12h00_00_custom_cnn_ST_DIM5", "losses": ["inverse", "reward", "vae"],
       "losses_weights": [["inverse_loss", 1.5], ["reward_loss", 2.0], ["kl_loss", 1.0], ["generation_loss", 5e-07]],
       "model-type": "custom_cnn", "multi-view": false, "n-neighbors": 5, "n-to-plot": 5, "n_actions": 4, "seed": 3,
       "split-dimensions": {"vae": 3, "reward": -1, "inverse": 2}, "state-dim": 5, "training-set-size": 100}
      """;

  @TempDir static Path home;

  private final List<String> warnings = new ArrayList<>();
  private final Progress noting = Progress.NONE.warningTo(warnings::add);

  private static Path log(String name, String config) throws IOException {
    Logs.folder(home);
    Path folder = Files.createDirectories(home.resolve("logs").resolve(name));
    Files.writeString(folder.resolve("exp_config.json"), config);
    return folder;
  }

  private static double[] array(Path file, String name) throws IOException {
    try (ArrayFile archive = ArrayFile.open(file)) {
      return archive.named(name).orElseThrow().doubles();
    }
  }

  private static JsonObject json(Path file) throws IOException {
    return Json.parse(Files.readString(file));
  }

  private RunFolder train(TrainingConfig config, String name) {
    RunFolder run =
        new Trainer(new Workspace(home)).create(config, home.resolve(name), Progress.NONE);
    assertThat(Fixtures.train(run).state()).isEqualTo(RunState.FINISHED);
    return run;
  }

  @Test
  void anExperimentIsRepeatedLeavesSrlZoosFilesAndThoseRepeatItExactly() throws IOException {
    TrainingConfig config =
        TrainingConfig.read(
            log("repeat/one", SPLIT_CONFIG).resolve("exp_config.json"), warnings::add);
    assertThat(config.data().source()).isEqualTo(home.resolve("data/walk").toString());
    assertThat(config.given())
        .containsAllEntriesOf(
            Map.of(
                "preset",
                "paper",
                "losses",
                "vae:1:3 reward:2:-1 inverse:1.5:2",
                "network",
                "cnn",
                "frames",
                "100",
                "latents",
                "5",
                "batch",
                "8",
                "seed",
                "3",
                "epochs",
                "2"));
    assertThat(warnings).singleElement().asString().contains("collapses the state");
    RunFolder run = train(config.with(Map.of("size", "16", "width", "4")), "again");
    Path folder = run.path();

    double[] states = array(folder.resolve("states_rewards.npz"), "states");
    assertThat(states).hasSize(100 * 5);
    assertThat(array(folder.resolve("states_rewards.npz"), "rewards"))
        .isEqualTo(
            Arrays.copyOf(array(home.resolve("data/walk/preprocessed_data.npz"), "rewards"), 100));
    JsonObject byImage = json(folder.resolve("image_to_state.json"));
    assertThat(List.copyOf(byImage.keySet())).hasSize(100).isSorted();
    JsonPrimitive value =
        byImage.getAsJsonArray("walk/record_001/frame000002").get(4).getAsJsonPrimitive();
    assertThat(value.isString()).isTrue();
    assertThat(value.getAsFloat()).isEqualTo((float) states[42 * 5 + 4]);
    DoubleSummaryStatistics first =
        IntStream.range(0, 100).mapToDouble(frame -> states[5 * frame]).summaryStatistics();
    assertThat(array(folder.resolve("states_stats.npz"), "max")[0]).isEqualTo(first.getMax());
    assertThat(array(folder.resolve("states_stats.npz"), "mean")[0])
        .isCloseTo(first.getAverage(), within(1e-5));
    assertThat(json(folder.resolve("knn_mse.json")).getAsJsonArray("images"))
        .hasSize(20)
        .allMatch(name -> name.getAsString().matches("record_00\\d/frame0000\\d\\d"));
    assertThat(json(folder.resolve("gt_correlation.json")).getAsJsonArray("gt_corr")).hasSize(2);
    Path history = folder.resolve("loss_history.npz");
    double parts = 0;
    for (String name : List.of("generation_loss", "kl_loss", "reward_loss", "inverse_loss")) {
      parts += array(history, name)[1];
    }
    assertThat(array(history, "train_loss")).hasSize(2);
    assertThat(array(history, "train_loss")[1]).isCloseTo(parts, within(1e-3));
    assertThat(array(history, "val_loss")).hasSize(2);
    assertThat(Safetensors.read(folder.resolve("srl_model.pth")))
        .containsKey("encoder.state.weight");
    JsonObject written = json(folder.resolve("exp_config.json"));
    JsonObject original = Json.parse(SPLIT_CONFIG);
    assertThat(written.keySet()).containsAll(original.keySet());
    assertThat(written.get("split-dimensions"))
        .hasToString(original.get("split-dimensions").toString());

    RunFolder third = train(TrainingConfig.read(folder.resolve("exp_config.json")), "third");
    assertThat(Fixtures.lastCheckpoint(third)).isEqualTo(Fixtures.lastCheckpoint(run));
    written.addProperty("epochs", 3);
    Json.write(folder.resolve("exp_config.json"), written);
    assertThat(
            new Trainer(new Workspace(home))
                .create(
                    TrainingConfig.read(folder.resolve("exp_config.json")),
                    home.resolve("longer"),
                    Progress.NONE)
                .manifest()
                .steps())
        .isEqualTo(run.manifest().steps() * 3 / 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"batch_size\": 256, \"model_type\": \"mlp\"} | srl | losses=priors",
        "{\"losses\": [\"priors\"], \"losses_weights\": [[\"causality_loss\", 5]]} | srl | causality_weight=5",
        "{\"losses\": \"dae\", \"losses_weights\": [[\"reconstruction_loss\", 3]], \"split-dimensions\": {\"dae\": 0}} | srl | losses=dae:3",
        "{\"losses\": [\"inverse\"], \"multi-view\": true} | srl | cameras=both",
        "{\"losses\": [\"triplet\"], \"multi-view\": true} | srl | cameras=first",
        "{\"losses\": [\"supervised\"], \"beta\": -1, \"training-set-size\": -1.0} | supervised | frames=0",
        "{\"log-folder\": \"logs/walk/baselines/pca_ST_DIM12\", \"state-dim\": 12} | pca | latents=12"
      })
  void otherConfigsBecomeTheirMethodAndSettings(String text, String method, String setting)
      throws IOException {
    TrainingConfig config =
        TrainingConfig.read(Files.writeString(home.resolve("config.json"), text));
    assertThat(config.method()).isEqualTo(method);
    assertThat(config.given().entrySet().stream().map(Object::toString)).contains(setting);
    assertThat(config.dataOptions().size()).isEqualTo(224);
  }

  /** Logs states that are the true x, a thousand times the true y, and three zeros. */
  private Path finished(String name) throws IOException {
    Path folder = log(name, SPLIT_CONFIG);
    double[] truth = array(home.resolve("data/walk/ground_truth.npz"), "ground_truth_states");
    float[] states = new float[100 * 5];
    for (int frame = 0; frame < 100; frame++) {
      states[5 * frame] = (float) truth[2 * frame];
      states[5 * frame + 1] = (float) truth[2 * frame + 1] * 1000;
    }
    NpzWriter.write(
        folder.resolve("states_rewards.npz"),
        archive -> {
          archive.beginFloats("states", 100, 5);
          archive.append(states);
          archive.numbers(
              "rewards",
              Arrays.copyOf(
                  array(home.resolve("data/walk/preprocessed_data.npz"), "rewards"), 100));
        });
    return folder;
  }

  @Test
  void aLogFolderBecomesARunWithItsFramesAndSplitsAndIsLeftAsItWas() throws IOException {
    Path folder = finished("open/one");
    RunFolder run =
        new ZooLog(folder)
            .importTo(home.resolve("opened"), Optional.empty(), new Workspace(home), noting);
    Dataset data = Fixtures.data(run);
    assertThat(data.count()).isEqualTo(100);
    assertThat(data.nameOf(41)).isEqualTo("record_001/frame000001_1.jpg");
    assertThat(data.secondView()).isPresent();
    try (SavedModel saved = SavedModel.load(run, Progress.NONE)) {
      assertThat(saved.model().parts())
          .extracting(StatePart::title)
          .containsExactly("vae + reward", "inverse");
      assertThat(saved.codes(data, Progress.NONE).values().column(0))
          .isEqualTo(data.column("true_x").orElseThrow().values(IntStream.range(0, 100).toArray()));
    }
    assertThat(warnings).isEmpty();
    assertThat(SafeFiles.list(folder)).hasSize(2);
    Path other = Logs.folder(home.resolve("other"), (x, bumped) -> 7);
    new ZooLog(folder)
        .importTo(
            home.resolve("mistaken"),
            Optional.of(new DataSpec(other.toString())),
            new Workspace(home),
            noting);
    assertThat(warnings).singleElement().asString().contains("is it the right recording?");
  }

  @Test
  void theReportTakesSavedScoresWorksOutMissingOnesAndGoesOnPastABrokenExperiment()
      throws IOException {
    Path scored = finished("report/a");
    Files.writeString(scored.resolve("knn_mse.json"), "{\"images\": [], \"knn_mse\": 0.12345}");
    Files.writeString(
        scored.resolve("gt_correlation.json"), "{\"gt_corr\": [0.5, NaN], \"gt_corr_mean\": NaN}");
    log("report/unfinished", SPLIT_CONFIG);
    log(
        "report/baselines/ground_truth",
        "{\"data-folder\": \"data/walk\", \"ground-truth\": true, \"n-neighbors\": 1}");
    train(
        new TrainingConfig(
            Logs.folder(home).toString(), "ae", Map.of("steps", "1", "latents", "3")),
        "logs/report/ours");
    List<List<Object>> rows =
        new ZooReport(new Workspace(home), Optional.empty(), noting)
            .of(home.resolve("logs/report"));
    assertThat(rows.get(0))
        .containsExactly(
            "training-set-size",
            "split-dimensions",
            "state-dim",
            "seed",
            "losses_weights",
            "experiments",
            "knn_mse",
            "gt_corr",
            "gt_mean");
    assertThat(rows.stream().skip(1).map(row -> row.get(5)))
        .containsExactly("a", "baselines/ground_truth", "ours", "unfinished");
    assertThat(rows.get(1))
        .startsWith(100.0, "{\"vae\":3,\"reward\":-1,\"inverse\":2}", 5.0, 3.0)
        .contains(0.12345);
    assertThat((double) rows.get(1).get(8)).isCloseTo(1, within(1e-6));
    assertThat((double) rows.get(2).get(6)).isBetween(0.0, 0.2);
    assertThat((double) rows.get(3).get(8)).isBetween(0.01, 1.0);
    assertThat(rows.get(4)).endsWith("-1", "[-1]", "-1");
    assertThat(warnings)
        .anyMatch(
            text -> text.startsWith("unfinished: ") && text.contains("has no states_rewards.npz"));
  }
}
