package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.files.Json;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

class RobotCommandsTest extends Commands {
  private static Path data;
  private static Path run;

  @BeforeAll
  static void recordAndTrain() {
    data = home.resolve("data/robot");
    run = home.resolve("logs/dynamics");
    succeed(
        "generate",
        "mobile-robot",
        "--count",
        40,
        "--set",
        "episode_length=10",
        "--set",
        "reward=shaped",
        "--out",
        data);
    succeed(
        "train",
        "--data",
        data,
        "--method",
        "srl",
        "--size",
        16,
        "--steps",
        3,
        "--set",
        "losses=autoencoder:1:3 forward:1:2 inverse:2:-1",
        "--out",
        run);
  }

  private static JsonObject json(Object... arguments) throws IOException {
    return Json.parse(succeed(arguments).out());
  }

  @Test
  void aRecordingIsGeneratedWholeAndNeverOverAnother() throws IOException {
    assertThat(data.resolve("record_003/frame000009.jpg")).exists();
    assertThat(json("inspect", data, "--json").get("width").getAsInt()).isEqualTo(224);
    assertThat(call("generate", "mobile-robot", "--count", 2, "--out", data).err())
        .contains("already exists");
    assertThat(
            call("train", "--data", "builtin:rooms", "--method", "srl", "--out", home.resolve("no"))
                .err())
        .contains("needs a robot's recording");
  }

  @Test
  void theScoresOfARunItsFilesItsExportAndTheReportAgree() throws IOException {
    JsonObject scores = json("evaluate", run, "--metrics", "knn_mse,gt_corr_mean", "--json");
    assertThat(scores.keySet())
        .contains("gt_corr_position_x", "gt_corr_position_y")
        .doesNotContain("gt_corr_target_x");
    assertThat(
            Json.parse(Files.readString(run.resolve("knn_mse.json"))).get("knn_mse").getAsDouble())
        .isCloseTo(scores.get("knn_mse").getAsDouble(), within(1e-5));
    Path log = home.resolve("logs/exported");
    succeed("export", run, "--out", log);
    assertThat(json("evaluate", log, "--metrics", "knn_mse,gt_corr_mean", "--json"))
        .isEqualTo(scores);
    succeed("import", "--true-states", "--data", data, "--out", home.resolve("logs/truth"));
    succeed("report", home.resolve("logs"));
    List<String> lines = Files.readAllLines(home.resolve("logs/results.csv"));
    assertThat(lines).hasSize(4);
    assertThat(lines.get(1))
        .isEqualTo(lines.get(2).replace("exported", "dynamics"))
        .startsWith("-1,\"{\"\"autoencoder\"\":3,");
    assertThat(lines.get(3))
        .contains(
            ",truth,"
                + Setting.text(
                    Math.rint(scores.get("knn_mse_true_states").getAsDouble() * 1e5) / 1e5)
                + ",");
    succeed("export", run, "--data", "builtin:mobile-robot", "--out", home.resolve("other"));
    assertThat(CodeFiles.read(home.resolve("other/states_rewards_test.npz")).codes().rows())
        .isEqualTo(5020);
  }

  @Test
  void actionsMoveOnlyThePredictedPartAndNeighboursHaveTrueStates() throws IOException {
    JsonArray steps = json("act", run, 5, "--actions", "1,3", "--json").getAsJsonArray("steps");
    List<JsonElement> first = steps.get(0).getAsJsonObject().getAsJsonArray("state").asList();
    List<JsonElement> second = steps.get(1).getAsJsonObject().getAsJsonArray("state").asList();
    assertThat(second.subList(0, 3)).isEqualTo(first.subList(0, 3));
    assertThat(second.subList(3, 5)).isNotEqualTo(first.subList(3, 5));
    assertThat(call("act", run, 5, "--actions", "7").err()).contains("one of 0, 1, 2, 3");
    assertThat(
            json("neighbours", run, 5, "--json")
                .getAsJsonArray("neighbours")
                .get(0)
                .getAsJsonObject()
                .getAsJsonArray("true_state"))
        .hasSize(2);
  }

  @Test
  @Timeout(60)
  void theServerTrainsTheConfigsLossesAndAnswersWithTheFiles() throws Exception {
    Path config =
        Files.writeString(
            home.resolve("base.json"),
            "{\"losses\": [\"priors\"], \"model-type\": \"linear\", \"epochs\": 1}");
    StringWriter out = new StringWriter();
    FutureTask<Integer> serving =
        new FutureTask<>(
            () ->
                Main.run(
                    new Workspace(home),
                    new PrintWriter(out),
                    new PrintWriter(new StringWriter()),
                    "serve",
                    "--port",
                    "0",
                    "--data-root",
                    home.resolve("data").toString(),
                    "--config",
                    config.toString(),
                    "--set",
                    "size=16"));
    new Thread(serving).start();
    while (!out.toString().endsWith("\n")) {
      Thread.sleep(10);
    }
    assertThat(out.toString()).startsWith("Listening on tcp://127.0.0.1:");
    try (ZContext context = new ZContext()) {
      ZMQ.Socket client = context.createSocket(SocketType.PAIR);
      client.setHandshakeIvl(1000); // Now and then JeroMQ's first attempt stalls.
      client.connect(out.toString().replaceFirst(".* ", "").strip());
      client.recvStr();
      client.send("{\"command\": 0, \"data_folder\": \"robot\"}");
      client.send("{\"command\": 1, \"state_dim\": 3, \"seed\": 4}");
      Path made = Path.of(Json.parse(client.recvStr()).get("path").getAsString());
      assertThat(CodeFiles.read(made.resolve("states_rewards.npz")).codes().width()).isEqualTo(3);
      assertThat(Settings.typed(new RunFolder(made).manifest().settings()))
          .containsEntry("losses", "priors")
          .containsEntry("seed", "4");
      assertThat(made.resolve("srl_model.pth")).exists();
      client.send("{\"command\": 4}");
      assertThat(serving.get()).isZero();
    }
  }
}
