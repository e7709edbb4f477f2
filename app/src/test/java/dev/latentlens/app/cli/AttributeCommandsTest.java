package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.latentlens.app.SamplePictures;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.files.Json;
import dev.latentlens.run.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttributeCommandsTest extends Commands {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>&\"";

  private static Path data;
  private static Path fader;
  private static Path vae;

  @BeforeAll
  static void train() throws IOException {
    data = SamplePictures.folder(home.resolve("squares"), 80);
    fader = home.resolve("fader");
    vae = home.resolve("vae");
    succeed(
        "train",
        "--data",
        data,
        "--method",
        "fader",
        "--steps",
        250,
        "--batch",
        16,
        "--set",
        "latent_weight=0.1",
        "--out",
        fader);
    succeed(
        "train",
        "--data",
        data,
        "--method",
        "shortcut-vae",
        "--steps",
        300,
        "--batch",
        16,
        "--latents",
        4,
        "--set",
        "beta=1",
        "--out",
        vae);
  }

  /** Returns how much redder than blue each decoded picture is. */
  private static double[] warmth(Path run, String codes, String... attributes) throws IOException {
    Path out = home.resolve("decoded.npz");
    List<Object> words =
        new ArrayList<>(List.of("decode", run, "--codes", home.resolve(codes), "--out", out));
    Arrays.stream(attributes).forEach(attribute -> words.addAll(List.of("--attribute", attribute)));
    assertThat(succeed(words.toArray()).err()).doesNotContain("warning");
    try (ArrayFile file = ArrayFile.open(out)) {
      float[] images = file.named("images").orElseThrow().floats();
      return IntStream.range(0, images.length / 768)
          .mapToDouble(
              item ->
                  IntStream.range(256 * item, 256 * item + 256)
                      .mapToDouble(i -> images[3 * i] - images[3 * i + 2])
                      .sum())
          .toArray();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"codes.npz", "codes.csv"})
  void decodeTakesAttributesFromTheFileUnlessTheyAreSet(String codes) throws IOException {
    succeed("encode", fader, "--out", home.resolve(codes));
    double[] own = warmth(fader, codes);
    assertThat(Arrays.stream(own, 0, 40)).allMatch(warmth -> warmth < 0);
    assertThat(Arrays.stream(own, 40, 80)).allMatch(warmth -> warmth > 0);
    assertThat(Arrays.stream(warmth(fader, codes, "label=warm"))).allMatch(warmth -> warmth > 0);
    assertThat(Arrays.stream(warmth(fader, codes, "label=0"))).allMatch(warmth -> warmth < 0);
    Result mistyped =
        call(
            "decode",
            fader,
            "--codes",
            home.resolve(codes),
            "--attribute",
            "labl=1",
            "--out",
            home.resolve("no.npz"));
    assertThat(mistyped.code()).isEqualTo(2);
    assertThat(mistyped.err()).contains("did you mean \"label\"");
  }

  @Test
  void aSavedDirectionWorksAsAnAttributeUntilItIsRemoved() throws IOException {
    JsonObject direction =
        Json.parse(
                succeed("attributes", vae, "--add", "label=warm", "--name", "heat", "--json").out())
            .getAsJsonArray("directions")
            .get(0)
            .getAsJsonObject();
    assertThat(direction.get("accuracy").getAsDouble()).isGreaterThan(0.9);
    succeed("encode", vae, "--out", home.resolve("vae.npz"));
    // A straight line through a VAE's space suits most items, but not all. Half of them are warm.
    assertThat(Arrays.stream(warmth(vae, "vae.npz", "heat=1")).filter(warmth -> warmth > 0))
        .hasSizeGreaterThan(70);
    assertThat(Arrays.stream(warmth(vae, "vae.npz", "heat=cold")).filter(warmth -> warmth < 0))
        .hasSizeGreaterThan(70);
    succeed("attributes", vae, "--remove", "heat");
    assertThat(call("fade", vae, "--attribute", "heat", "--out", home.resolve("no.png")).code())
        .isEqualTo(2);
  }

  @Test
  void gridsAnimationsAndBlendsHaveTheirLayouts() throws IOException {
    Path png = home.resolve("grid.png");
    succeed(
        "fade",
        fader,
        3,
        data.resolve("warm/p0.png"),
        "--attribute",
        "label",
        "--from",
        "-1",
        "--to",
        2,
        "--steps",
        4,
        "--out",
        png);
    Picture grid = PictureFiles.read(png);
    assertThat(grid.shape()).isEqualTo(new PictureShape(2 * 18 - 2, 6 * 18 - 2, 3));
    assertThat(Arrays.copyOf(grid.argb(), 16 * grid.shape().width()))
        .contains(0xFF2080FF)
        .doesNotContain(0xFFFF8020);
    succeed("fade", fader, 3, "--attribute", "label", "--out", home.resolve("sweep.gif"));
    assertThat(PictureFiles.read(home.resolve("sweep.gif")).shape().width()).isEqualTo(128);
    succeed("blend", vae, 0, 79, "--spherical", "--steps", 5, "--out", png);
    assertThat(PictureFiles.read(png).shape().width()).isEqualTo(5 * 18 - 2);
    succeed("blend", vae, 0, 79, 5, "--out", png);
    assertThat(PictureFiles.read(png).shape().width()).isEqualTo(4 * 18 - 2);
    assertThat(call("blend", vae, 0, 80, "--out", png).err()).contains("from 0 to 79");
  }

  @Test
  void shortcutsAreRankedMarkedAndReportedWithTextLeftAsText() throws IOException {
    JsonObject ranked = Json.parse(succeed("shortcuts", vae, "--label", "label", "--json").out());
    assertThat(
            ranked.getAsJsonArray("dimensions").asList().stream()
                .map(entry -> entry.getAsJsonObject().get("mpwd").getAsDouble())
                .toList())
        .hasSize(4)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(ranked.get("caveats").toString()).contains("Deviation");
    int top = ranked.getAsJsonArray("dimensions").get(0).getAsJsonObject().get("index").getAsInt();
    assertThat(call("shortcuts", vae, "--mark", top + "=shortcut", "--note", "9=x").code())
        .isEqualTo(2);
    assertThat(new RunFolder(vae).notes().verdicts()).isEmpty();

    new RunFolder(vae).updateNotes(notes -> notes.withName(top, HOSTILE));
    succeed(
        "shortcuts",
        vae,
        "--mark",
        (top + 1) % 4 + "=shortcut",
        "--mark",
        (top + 2) % 4 + "=shortcut",
        "--mark",
        "z" + (top + 3) % 4 + "=Shortcut");
    Path report = home.resolve("report.html");
    JsonObject marked =
        Json.parse(
            succeed(
                    "shortcuts",
                    vae,
                    "--mark",
                    top + "=shortcut",
                    "--note",
                    top + "=" + HOSTILE,
                    "--json",
                    "--out",
                    report)
                .out());
    assertThat(marked.getAsJsonObject("without_shortcuts").get("shortcut_accuracy"))
        .isEqualTo(ranked.get("accuracy"));
    assertThat(marked.getAsJsonObject("without_shortcuts").get("accuracy").getAsDouble())
        .isEqualTo(0.5);
    assertThat(marked.get("cnn_accuracy").getAsDouble()).isGreaterThan(0.9);
    assertThat(Files.readString(report))
        .contains("&lt;img src=x onerror=alert(1)&gt;&amp;&quot;", "its heat", "<polyline")
        .doesNotContain("<img src=x", "<script", "://")
        .doesNotContainPattern("src=\"(?!data:)");
  }

  @Test
  void aLabelThatCannotServeIsExplained() {
    assertThat(call("shortcuts", vae, "--label", "path").err()).contains("free text");
    Result single =
        call(
            "train",
            "--data",
            data.resolve("warm"),
            "--method",
            "fader",
            "--out",
            home.resolve("none"));
    assertThat(single.code()).isEqualTo(2);
    assertThat(single.err()).contains("at least two classes");
  }
}
