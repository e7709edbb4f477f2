package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.latentlens.files.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SweepCommandsTest extends Commands {
  @Test
  void aFailedRunStopsNoOtherAndOnlyWhatIsMissingIsDoneAgain() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("sweep.json"),
            """
            {"data": "builtin:bilinear-cube", "data_options": {"rows": 8, "columns": 9, "bands": 10},
             "method": "fcls", "seed": [1, 2], "settings": {"materials": [11, 3]}}""");
    Path out = home.resolve("sweep");
    Result first = call("sweep", file, "--out", out);
    assertThat(first.code()).isEqualTo(1);
    assertThat(first.err())
        .contains(
            "fcls_materials-11_seed-1 cannot run: 11 materials",
            "fcls_materials-3_seed-2: finished",
            "2 of 4 runs did not finish");
    assertThat(call("sweep", file, "--out", out).err()).contains("4 runs, 0 to do");

    double[] scores =
        IntStream.of(1, 2)
            .mapToObj(
                seed ->
                    succeed("evaluate", out.resolve("fcls_materials-3_seed-" + seed), "--json")
                        .out())
            .mapToDouble(
                json ->
                    JsonParser.parseString(json)
                        .getAsJsonObject()
                        .get("abundance_rmse")
                        .getAsDouble())
            .toArray();
    JsonObject group =
        Json.parse(succeed("report", out, "--json").out())
            .getAsJsonArray("groups")
            .get(1)
            .getAsJsonObject();
    JsonObject spread = group.getAsJsonObject("scores").getAsJsonObject("abundance_rmse");
    assertThat(spread.get("mean").getAsDouble())
        .isCloseTo((scores[0] + scores[1]) / 2, within(1e-9));
    assertThat(spread.get("deviation").getAsDouble())
        .isCloseTo(Math.abs(scores[0] - scores[1]) / Math.sqrt(2), within(1e-9));
    assertThat(succeed("report", out).out()).contains("0 of 2", "±");
    assertThat(Files.readAllLines(out.resolve("results.csv"))).hasSize(5);
    succeed("report", out, "--plot", "abundance_rmse", "--out", home.resolve("plot.csv"));
    assertThat(Files.readAllLines(home.resolve("plot.csv")).get(1)).startsWith("mean over seeds,3");
    assertThat(call("sweep", file, "--time", 5, "--out", out).err())
        .contains("--time goes with --on slurm");
  }
}
