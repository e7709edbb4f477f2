package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.latentlens.files.Json;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairsAndFlowsCommandsTest extends Commands {
  @Test
  void scenesAreGeneratedLearnedScoredAndDrawnAgain() throws IOException {
    Path data = home.resolve("box");
    Path run = home.resolve("pairs");
    succeed(
        "generate",
        "identbox",
        "--count",
        70,
        "--set",
        "size=16",
        "--set",
        "content=hues",
        "--out",
        data);
    assertThat(call("generate", "identbox", "--count", 70, "--set", "size=16", "--out", data).err())
        .contains("was begun with other options");
    succeed(
        "train",
        "--data",
        data,
        "--method",
        "contrastive",
        "--size",
        16,
        "--steps",
        2,
        "--batch",
        4,
        "--out",
        run);

    assertThat(Json.parse(succeed("evaluate", run, "--metrics", "blocks", "--json").out()).keySet())
        .contains(
            "r2_content",
            "r2_style",
            "r2_view_specific",
            "r2_untrained_content",
            "r2_linear_spot_hue");
    for (int view : new int[] {1, 2}) {
      succeed("encode", run, "--view", view, "--out", home.resolve(view + ".csv"));
    }
    assertThat(Files.readAllLines(home.resolve("2.csv")))
        .hasSize(71)
        .isNotEqualTo(Files.readAllLines(home.resolve("1.csv")));
    JsonObject same =
        Json.parse(succeed("render", run, 5, "--out", home.resolve("same.png")).out());
    assertThat(home.resolve("same.png"))
        .hasSameBinaryContentAs(data.resolve("samples/m1/000005.png"));
    assertThat(Json.parse(succeed("render", run, 5, "--set", "x=1").out()).get("code"))
        .isNotEqualTo(same.get("code"));
    assertThat(call("render", run, 5, "--set", "w=1").err()).contains("background_hue");
    assertThat(call("flow", run, 0, "--out", home.resolve("no.png")).err())
        .contains("has no flows");
  }

  @Test
  void aPictureIsTakenAlongFlows() throws IOException {
    Path run = home.resolve("flows");
    Path sheet = home.resolve("sheet.png");
    succeed(
        "train",
        "--data",
        "builtin:circular-sprites",
        "--method",
        "latent-flow",
        "--size",
        16,
        "--steps",
        1,
        "--batch",
        2,
        "--latents",
        3,
        "--set",
        "hidden=8",
        "--set",
        "sequence_steps=7",
        "--out",
        run);

    succeed("flow", run, 0, "--out", sheet);
    BufferedImage all = ImageIO.read(sheet.toFile());
    assertThat(List.of(all.getWidth() / 17, all.getHeight() / 17)).containsExactly(8, 4);
    assertThat(
            succeed("flow", run, 0, "--along", "radius=9", "--along", "angle=2", "--out", sheet)
                .err())
        .contains("radius was trained from 0 to 7 steps")
        .doesNotContain("angle");
    assertThat(ImageIO.read(sheet.toFile()).getWidth() / 17).isEqualTo(12);
  }

  @ParameterizedTest
  @CsvSource({
    "builtin:rooms,contrastive,seed=0,two views of each item",
    "builtin:identbox,latent-flow,sequences=factors,no such grid"
  })
  void dataThatDoesNotFitIsRefusedBeforeTraining(
      String data, String method, String setting, String message) {
    assertThat(
            call(
                    "train",
                    "--data",
                    data,
                    "--method",
                    method,
                    "--set",
                    setting,
                    "--out",
                    home.resolve("no"))
                .err())
        .contains(message);
    assertThat(home.resolve("no")).doesNotExist();
  }
}
