package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.latentlens.app.SamplePictures;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.files.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class PretrainedCommandsTest extends Commands {
  private static final int LENGTH = 64 * 64 * 3;

  private static Path data;
  private static Path run;

  @BeforeAll
  static void train() throws IOException {
    data = SamplePictures.photographs(home.resolve("photographs"), 40);
    run = home.resolve("pretrained");
    succeed(
        "train",
        "--data",
        data,
        "--method",
        "pretrained",
        "--size",
        56,
        "--steps",
        200,
        "--batch",
        4,
        "--set",
        "width=6",
        "--set",
        "learning_rate=0.01",
        "--set",
        "backbone=" + SamplePictures.tinyBackbone(),
        "--out",
        run);
    succeed("attributes", run, "--add", "label=warm", "--by", "means", "--name", "heat");
  }

  private static float[] array(Path file, String name) throws IOException {
    try (ArrayFile arrays = ArrayFile.open(file)) {
      return arrays.named(name).orElseThrow().floats();
    }
  }

  private static double warmth(float[] images, int item) {
    return IntStream.range(item * LENGTH / 3, (item + 1) * LENGTH / 3)
        .mapToDouble(i -> images[3 * i] - images[3 * i + 2])
        .average()
        .orElseThrow();
  }

  @Test
  void reconstructWritesSourcesAndDecodingsWhichADirectionChanges() throws IOException {
    Path out = home.resolve("pairs.npz");
    succeed("reconstruct", run, "--out", out);
    assertThat(array(out, "sources")).hasSize(40 * LENGTH).startsWith(0x20 / 255f, 0x80 / 255f, 1f);
    assertThat(warmth(array(out, "images"), 0)).isLessThan(-0.4);
    assertThat(warmth(array(out, "images"), 39)).isGreaterThan(0.4);
    succeed(
        "reconstruct",
        run,
        "--data",
        data.resolve("cold"),
        "--attribute",
        "heat=warm",
        "--out",
        out);
    assertThat(array(out, "images")).hasSize(20 * LENGTH);
    assertThat(warmth(array(out, "images"), 0)).isPositive();
  }

  @Test
  void exportedEmbeddingsDecodeToTheirReconstructions() throws IOException {
    succeed("encode", run, "--out", home.resolve("embeddings.npz"));
    succeed(
        "decode",
        run,
        "--codes",
        home.resolve("embeddings.npz"),
        "--out",
        home.resolve("decoded.npz"));
    succeed("reconstruct", run, "--out", home.resolve("again.npz"));
    assertThat(Arrays.copyOf(array(home.resolve("decoded.npz"), "images"), LENGTH))
        .containsExactly(
            Arrays.copyOf(array(home.resolve("again.npz"), "images"), LENGTH), within(0.01f));
  }

  @Test
  void drawingsAreOfTheWholePhotographUnlessPlainOnesAreAskedFor() throws IOException {
    Path png = home.resolve("edits.png");
    succeed(
        "fade",
        run,
        0,
        data.resolve("warm/p0.png"),
        "--attribute",
        "heat",
        "--steps",
        2,
        "--out",
        png);
    assertThat(PictureFiles.read(png).shape())
        .isEqualTo(new PictureShape(2 * 66 - 2, 4 * 98 - 2, 3));
    succeed("blend", run, 0, 39, "--steps", 3, "--out", png);
    assertThat(PictureFiles.read(png).argb())
        .startsWith(0xFF2080FF)
        .endsWith(0xFFFF8020)
        .hasSize(64 * (3 * 98 - 2));
    succeed("draw", run, "traversals", 0, "--dimensions", 0, "--steps", 3, "--plain", "--out", png);
    assertThat(PictureFiles.read(png).shape().width()).isEqualTo(3 * 66 - 2);
  }

  @Test
  void evaluateGivesEachScoreBesideItsBaseline() throws IOException {
    JsonObject scores = Json.parse(succeed("evaluate", run, "--json").out());
    assertThat(scores.keySet())
        .containsExactly(
            "knn_accuracy",
            "knn_baseline",
            "linear_accuracy",
            "linear_baseline",
            "psnr",
            "psnr_baseline");
    assertThat(scores.get("knn_accuracy").getAsDouble()).isEqualTo(1);
  }

  @Test
  void neighboursAreByCosine() {
    assertThat(succeed("neighbours", run, 3, "--json").out())
        .isEqualTo(succeed("neighbours", run, 3, "--cosine", "--json").out());
  }

  @Test
  void onlyAPretrainedEncoderTakesNoSteps() {
    assertThat(
            call(
                    "train",
                    "--data",
                    data,
                    "--method",
                    "vae",
                    "--steps",
                    0,
                    "--out",
                    home.resolve("no"))
                .err())
        .contains("from 1 to");
    assertThat(call("download", "facebook/dinov2-small").err())
        .contains("facebook/dinov2-small is not in")
        .hasLineCount(1);
  }
}
