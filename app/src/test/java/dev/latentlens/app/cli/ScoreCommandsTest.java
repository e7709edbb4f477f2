package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.latentlens.app.SamplePictures;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScoreCommandsTest extends Commands {
  private static JsonObject json(Object... arguments) throws IOException {
    return Json.parse(succeed(arguments).out());
  }

  private static Path train(String name, String method, Object... more) {
    Path run = home.resolve(name);
    succeed(
        Stream.concat(
                Stream.of(
                    "train",
                    "--data",
                    "builtin:xy-object",
                    "--data-option",
                    "spacing=16",
                    "--data-option",
                    "palette=white",
                    "--size",
                    16,
                    "--method",
                    method,
                    "--steps",
                    5,
                    "--batch",
                    8,
                    "--latents",
                    3,
                    "--out",
                    run),
                Stream.of(more))
            .toArray());
    return run;
  }

  @Test
  void aTableIsScoredAndWhatCannotApplySaysWhy() throws IOException {
    Path table =
        Files.writeString(
            home.resolve("codes.csv"),
            IntStream.range(0, 120)
                .mapToObj(
                    i ->
                        i % 3
                            + ","
                            + i / 3 % 4
                            + ","
                            + List.of("ant", "bee", "cat").get(i % 3)
                            + ","
                            + i / 3 % 4)
                .collect(Collectors.joining("\n", "u,v,kind,size\n", "\n")));
    Result result = succeed("evaluate", table, "--factors", "kind,size", "--quick", "--json");
    assertThat(Json.parse(result.out()).get("mig").getAsDouble()).isCloseTo(1, within(1e-9));
    assertThat(result.err())
        .contains("no flatness, factored_components: it walks along one factor");
    assertThat(succeed("evaluate", table, "--factors", "kind,size", "--metrics", "MIG").out())
        .startsWith("mig ")
        .contains("1.000", "Higher is better.")
        .hasLineCount(1);
    Path retyped =
        Files.writeString(
            home.resolve("retyped.csv"),
            Files.readString(table).replace("kind,size", "KIND,Size").replaceFirst("bee", "Bee"));
    assertThat(succeed("evaluate", retyped, "--factors", "kind,size", "--metrics", "mig").err())
        .contains("\"KIND\" has a class of just one item, such as \"Bee\"");
    for (String metrics : List.of("mig,flatness", "axis-ratio", "migg", "inception")) {
      Result refused =
          call("evaluate", table, "--factors", "kind,size", "--metrics", metrics, "--json");
      assertThat(refused.code()).isEqualTo(2);
      assertThat(refused.out()).isEmpty();
      assertThat(refused.err())
          .hasLineCount(1)
          .containsAnyOf("does not apply", "did you mean \"mig\"");
    }
  }

  @Test
  void aRunScoresAsItsCodesDoAlsoFromADamagedCache() throws IOException {
    Path run = train("vae", "vae");
    Object[] asked = {
      "evaluate", run, "--quick", "--metrics", "mig,flatness,factored_components", "--json"
    };
    JsonObject scores = json(asked);
    assertThat(scores.get("rank_correlation_ground_data").getAsDouble()).isGreaterThan(0.5);
    assertThat(json(asked)).isEqualTo(scores);
    for (Path file : SafeFiles.list(run.resolve("cache"))) {
      Files.writeString(file, "{}");
    }
    assertThat(json(asked)).isEqualTo(scores);
    asked[1] = home.resolve("vae.npz");
    succeed("encode", run, "--out", asked[1]);
    JsonObject ofTable = json(asked);
    for (String name : List.of("mig", "flatness", "axis_ratio")) {
      assertThat(ofTable.get(name).getAsDouble())
          .isCloseTo(scores.get(name).getAsDouble(), within(1e-3));
    }
    assertThat(
            json("evaluate", run, "--quick", "--factors", "x", "--metrics", "flatness", "--json")
                .get("flatness"))
        .isNotEqualTo(scores.get("flatness"));
  }

  @Test
  void runsAreRankedAndTwinsAgreeMost() throws IOException {
    List<Path> runs =
        List.of(train("odd", "ae", "--seed", 1), train("twin", "ae"), train("=twin", "ae"));
    Path csv = home.resolve("runs.csv");
    JsonObject summary =
        json(
            "rank",
            runs.get(0),
            runs.get(1),
            runs.get(2),
            "--quick",
            "--metrics",
            "mig",
            "--by",
            "udr-spearman",
            "--out",
            csv,
            "--json");
    double[][] similarity =
        Json.convert(summary.getAsJsonObject("similarity").get("udr_spearman"), double[][].class);
    assertThat(similarity[1][2]).isEqualTo(similarity[1][1]).isNotEqualTo(similarity[0][1]);
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines)
        .hasSize(4)
        .first()
        .isEqualTo("run,method,model_centrality,udr_spearman,udr_lasso,mig");
    assertThat(
            lines.stream()
                .skip(1)
                .map(line -> -Double.parseDouble(line.split(",", -1)[3]))
                .toList())
        .isSorted();
    assertThat(succeed("rank", runs.get(0), runs.get(1), "--quick", "--metrics", "mig").err())
        .contains("at least 3 runs");
    assertThat(call("rank", runs.get(0), runs.get(1), runs.get(1)).err()).contains("named twice");
  }

  @Test
  void aGanIsJudgedAndItsNoiseRedrawn() throws IOException {
    Path gan = train("gan", "infogan", "--set", "width=0.25");
    Path judge = train("judge", "cnn", "--set", "label=scale");
    assertThat(call("evaluate", judge, "--metrics", "inception").err()).contains("has no decoder");
    Path small = home.resolve("small");
    succeed(
        "train",
        "--data",
        SamplePictures.folder(home.resolve("pictures"), 20),
        "--method",
        "ae",
        "--steps",
        2,
        "--out",
        small);
    Result first = succeed("evaluate", small, "--quick", "--metrics", "inception");
    assertThat(first.err()).contains("Training a classifier of label");
    Result second = succeed("evaluate", small, "--quick", "--metrics", "inception");
    assertThat(second.err()).doesNotContain("Training");
    assertThat(second.out()).isEqualTo(first.out()).hasLineCount(4);
    assertThat(
            json(
                    "evaluate",
                    gan,
                    "--quick",
                    "--metrics",
                    "inception",
                    "--classifier",
                    judge,
                    "--json")
                .get("inception")
                .getAsDouble())
        .isBetween(1.0, 5.0);
    Path codes = Files.writeString(home.resolve("one.csv"), "z0,z1,z2\n0.5,0,1\n");
    succeed("decode", gan, "--codes", codes, "--out", home.resolve("plain.npz"));
    succeed("decode", gan, "--codes", codes, "--noise", 1, "--out", home.resolve("noisy.npz"));
    assertThat(CodeFiles.read(home.resolve("noisy.npz")).codes().values())
        .isNotEqualTo(CodeFiles.read(home.resolve("plain.npz")).codes().values());
  }
}
