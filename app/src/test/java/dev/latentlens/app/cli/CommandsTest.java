package dev.latentlens.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.latentlens.app.SamplePictures;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.files.Json;
import dev.latentlens.run.RunFolder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest extends Commands {
  private static String data;
  private static String run;

  private static byte[] member(Path archive, String name) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return zip.getInputStream(zip.getEntry(name + ".npy")).readAllBytes();
    }
  }

  @BeforeAll
  static void train() throws IOException {
    data = SamplePictures.folder(home.resolve("my pictures"), 40).toString();
    Files.writeString(Path.of(data, "broken.png"), "no");
    run = home.resolve("run").toString();
    Result result =
        succeed(
            "train",
            "--data",
            data,
            "--method",
            "beta-vae",
            "--steps",
            60,
            "--latents",
            3,
            "--batch",
            8,
            "--set",
            "beta=0.5",
            "--out",
            run);
    assertThat(result.out().strip()).isEqualTo(run);
    assertThat(result.err()).contains("60/60").containsOnlyOnce("skipped broken.png");
  }

  @Test
  void inspectDescribesTheData() throws IOException {
    assertThat(Json.parse(succeed("inspect", data, "--json").out()))
        .isEqualTo(
            Json.parse(
                """
        {"count": 40, "height": 16, "width": 16, "channels": 3,
         "columns": [{"name": "label", "kind": "category"}, {"name": "path", "kind": "text"}],
         "skipped": [{"path": "broken.png", "reason": "not a picture, or its header is damaged"}],
         "warnings": []}"""));
  }

  @Test
  void methodsListsEachDefault() {
    List<JsonElement> methods =
        JsonParser.parseString(succeed("methods", "--json").out()).getAsJsonArray().asList();
    assertThat(methods)
        .extracting(method -> method.getAsJsonObject().get("name").getAsString())
        .contains("ae", "vae", "beta-vae");
    assertThat(methods.get(2).toString()).contains("{\"name\":\"beta\",\"default\":4.0");
  }

  @Test
  void convertResizesAndLimits() throws IOException {
    Path out = home.resolve("converted.npz");
    succeed("convert", data, "--size", 8, "--limit", 3, "--out", out);
    assertThat(member(out, "images"))
        .hasSize(128 + 3 * 8 * 8 * 3)
        .asString(StandardCharsets.ISO_8859_1)
        .contains("'|u1'", "(3, 8, 8, 3,)");
  }

  @Test
  void codesGoOutAndComeBackAsPicturesAndProjections() throws IOException {
    Path codes = home.resolve("codes.npz");
    succeed("encode", run, "--out", codes);
    assertThat(CodeFiles.read(codes).codes().values()).hasSize(120);
    succeed("encode", run, "--out", home.resolve("codes.tsv"));
    assertThat(Files.readAllLines(home.resolve("codes.tsv")))
        .hasSize(41)
        .startsWith("z0\tz1\tz2\tlabel\tpath");
    succeed("decode", run, "--codes", codes, "--out", home.resolve("decoded.npz"));
    assertThat(member(home.resolve("decoded.npz"), "images"))
        .asString(StandardCharsets.ISO_8859_1)
        .contains("'<f4'", "(40, 16, 16, 3,)");
    succeed("decode", run, "--codes", codes, "--out", home.resolve("grid.png"));
    assertThat(ImageIO.read(home.resolve("grid.png").toFile()).getWidth()).isEqualTo(7 * 16);
    succeed("project", codes, "--with", "pca", "--out", home.resolve("a.npz"));
    succeed("project", run, "--with", "pca", "--out", home.resolve("b.npz"));
    assertThat(CodeFiles.read(home.resolve("a.npz")).codes().values())
        .hasSize(80)
        .containsExactly(CodeFiles.read(home.resolve("b.npz")).codes().values());
    assertThat(
            call("decode", run, "--codes", home.resolve("a.npz"), "--out", home.resolve("x.npz"))
                .err())
        .contains("have 2 dimensions");
  }

  @Test
  void flagsOverrideAConfigFileAndResumeTrainsLonger() throws IOException {
    Path config =
        Files.writeString(
            home.resolve("config.json"),
            "{\"data\": \"my pictures\", \"method\": \"ae\", \"steps\": 500, \"settings\": {\"channels\": \"grey\"}}");
    RunFolder made = new RunFolder(home.resolve("configured"));
    succeed("train", "--config", config, "--steps", 3, "--out", made.path());
    succeed("train", "--resume", made.path(), "--steps", 5);
    assertThat(made.manifest().status().step()).isEqualTo(5);
    assertThat(made.architecture(made.manifest()).shape()).isEqualTo(new PictureShape(16, 16, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inspect nowhere | nowhere: no such file",
        "train --data DATA --method vea --out OUT | no method \"vea\"",
        "train --data DATA --method vae --set beta=2 --out OUT | no setting \"beta\"",
        "train --data DATA --method vae --set beta --out OUT | NAME=VALUE",
        "train --data DATA --method vae --size 8 --out OUT | size must be a whole number from 16 to 256",
        "train --data nowhere --method vae --out OUT | nowhere",
        "train --data DATA --method vae --out RUN | already holds a run",
        "train --method vae --out OUT | needs --data",
        "train --resume RUN --steps 2 | already done 60",
        "train --resume RUN --seed 2 | keeps the run's own settings",
        "encode DATA --out OUT | not a run folder",
        "encode RUN --out x.xlsx | must end in",
        "decode RUN --codes nowhere.npz --out OUT | nowhere.npz: no such file",
        "project RUN --with magic --out OUT | --with must be",
        "snapshot RUN --view nothing --out x.png | --view must be",
        "open nowhere | no such file",
        "frobnicate | frobnicate"
      })
  void badInputGivesOneLineExitTwoAndNoOutput(String command, String cause) {
    Path out = home.resolve("never.npz");
    Result result =
        call(
            Arrays.stream(command.split(" "))
                .map(
                    word ->
                        Map.of("DATA", data, "RUN", run, "OUT", out.toString())
                            .getOrDefault(word, word))
                .toArray());
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).contains(cause);
    assertThat(result.out()).isEmpty();
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"explore,light,255", "correlations,dark,13", "training,light,255"})
  void snapshotDrawsEachView(String view, String theme, int red) throws IOException {
    Path out = home.resolve(view + ".png");
    assertThat(succeed("snapshot", run, "--view", view, "--theme", theme, "--out", out).err())
        .doesNotContain("went wrong");
    BufferedImage image = ImageIO.read(out.toFile());
    assertThat((image.getRGB(image.getWidth() - 4, 80) >> 16) & 255).isEqualTo(red);
    assertThat(Arrays.stream(image.getRGB(300, 120, 600, 400, null, 0, 600)).distinct().count())
        .isGreaterThan(50);
  }

  @Test
  void theReferenceInTheDocsIsCurrent() {
    Path docs = Path.of(Files.isDirectory(Path.of("docs")) ? "docs" : "../docs");
    assertThat(docs.resolve("reference.md"))
        .as("run: ./latentlens reference > docs/reference.md")
        .content(UTF_8)
        .isEqualToNormalizingNewlines(succeed("reference").out());
  }
}
