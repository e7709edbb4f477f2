package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.latentlens.app.SamplePictures;
import dev.latentlens.data.Column;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplorerCommandsTest extends Commands {
  private static Path data;
  private static Path run;

  @BeforeAll
  static void train() throws IOException {
    data = SamplePictures.folder(home.resolve("squares"), 40);
    SamplePictures.noise(data.resolve("warm/noise.png"));
    run = home.resolve("run");
    succeed(
        "train",
        "--data",
        data,
        "--method",
        "ae",
        "--steps",
        100,
        "--batch",
        16,
        "--latents",
        4,
        "--out",
        run);
  }

  private static List<String> lines(Path file) throws IOException {
    return Files.readAllLines(file);
  }

  @Test
  void aMapOfARunIsThatOfItsCodesAndIsCached() throws IOException {
    succeed("encode", run, "--out", home.resolve("codes.npz"));
    succeed(
        "project",
        home.resolve("codes.npz"),
        "--with",
        "t-SNE",
        "--dims",
        3,
        "--out",
        home.resolve("a.csv"));
    for (int time = 0; time < 2; time++) {
      succeed("project", run, "--with", "tsne", "--dims", 3, "--out", home.resolve("b.csv"));
      assertThat(lines(home.resolve("b.csv")))
          .hasSize(42)
          .isEqualTo(lines(home.resolve("a.csv")))
          .first()
          .asString()
          .startsWith("tsne0,tsne1,tsne2,");
      assertThat(SafeFiles.list(run.resolve("cache")))
          .anyMatch(file -> file.getFileName().toString().startsWith("tsne3-seed0"));
    }
    assertThat(
            succeed(
                    "project",
                    home.resolve("a.csv"),
                    "--with",
                    "umap",
                    "--dims",
                    3,
                    "--out",
                    home.resolve("c.npz"))
                .err())
        .contains("as they are");
    assertThat(CodeFiles.read(home.resolve("c.npz")).codes().values())
        .isEqualTo(CodeFiles.read(home.resolve("a.csv")).codes().values());
  }

  @Test
  void selectionsAreSavedSortedByErrorAndExported() throws IOException {
    JsonObject warm =
        Json.parse(
            succeed("select", run, "--where", "label=warm", "--save", "hot", "--json").out());
    assertThat(warm.get("count").getAsInt()).isEqualTo(21);
    assertThat(warm.getAsJsonArray("apart").get(0).toString())
        .contains("\"label\"", "\"separation\":1.0");
    succeed(
        "select",
        run,
        "--saved",
        "hot",
        "--sort",
        "reconstruction_error",
        "--descending",
        "--out",
        home.resolve("odd.csv"));
    assertThat(lines(home.resolve("odd.csv")))
        .hasSize(22)
        .element(1)
        .asString()
        .contains("warm/noise.png");
    assertThat(call("select", run, "--saved", "hut").err()).contains("did you mean \"hot\"");
  }

  @Test
  void aPictureFileIsNearestToItsOwnItem() throws IOException {
    JsonObject nearest =
        Json.parse(
                succeed("neighbours", run, data.resolve("warm/noise.png"), "--cosine", "--json")
                    .out())
            .getAsJsonArray("neighbours")
            .get(0)
            .getAsJsonObject();
    assertThat(nearest.get("name").getAsString()).isEqualTo("warm/noise.png");
    assertThat(succeed("neighbours", run, nearest.get("item"), "--count", 3).out().lines())
        .hasSize(3)
        .noneMatch(line -> line.contains("noise"));
  }

  @ParameterizedTest
  @CsvSource({
    "grid --steps 3,3,3",
    "samples --steps 4,4,4",
    "traversals 5 --dimensions z2 --step 0,9,1",
    "path 1 2 3 --steps 5,9,1"
  })
  void drawingsHaveTheirLayouts(String words, int columns, int rows) throws IOException {
    Path png = home.resolve("drawn.png");
    succeed(
        Stream.of(Stream.of("draw", run), Stream.of(words.split(" ")), Stream.of("--out", png))
            .flatMap(part -> part)
            .toArray());
    assertThat(PictureFiles.read(png).shape())
        .isEqualTo(new PictureShape(18 * rows - 2, 18 * columns - 2, 3));
  }

  @Test
  void projectorFilesReadBackAndNeverReplaceAFolder() throws IOException {
    Path folder = home.resolve("projector");
    succeed("encode", run, "--projector", "--out", folder);
    succeed("encode", run, "--out", home.resolve("same.npz"));
    CodeTable table = CodeFiles.read(folder);
    assertThat(table.codes().values())
        .isEqualTo(CodeFiles.read(home.resolve("same.npz")).codes().values());
    assertThat(table.columns()).extracting(Column::name).containsExactlyInAnyOrder("label", "path");
    assertThat(call("encode", run, "--projector", "--out", data).code()).isEqualTo(2);
  }

  @Test
  void aRunDiffersFromItselfInNothingAndCorrelatesPerfectly() throws IOException {
    JsonObject summary = Json.parse(succeed("compare", run, run, "--json").out());
    assertThat(summary.getAsJsonArray("differences")).isEmpty();
    assertThat(
            summary
                .getAsJsonObject("correlation")
                .getAsJsonArray("r")
                .get(1)
                .getAsJsonArray()
                .get(1)
                .getAsDouble())
        .isCloseTo(1, within(1e-9));
  }
}
