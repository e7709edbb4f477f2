package dev.latentlens.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.app.SamplePictures;
import dev.latentlens.app.Scripts;
import dev.latentlens.data.Column;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ImportCommandsTest extends Commands {
  /** The first picture is a quarter covered in 2080ff. */
  private static final float[] FIRST_MEAN = {0x20 / 1020f, 0x80 / 1020f, 0xFF / 1020f};

  @TempDir Path folder;

  private Path data;

  @BeforeEach
  void writePictures() throws IOException {
    data = SamplePictures.folder(folder.resolve("pictures"), 6);
  }

  private Path imported(String encoder, String decoder, Object... more) throws IOException {
    List<Object> arguments =
        new ArrayList<>(List.of("import", "--data", data, "--out", folder.resolve("run")));
    if (!encoder.isEmpty()) {
      arguments.addAll(List.of("--encoder", Scripts.write(folder.resolve("e.pt"), encoder)));
    }
    if (!decoder.isEmpty()) {
      arguments.addAll(List.of("--decoder", Scripts.write(folder.resolve("d.pt"), decoder)));
    }
    arguments.addAll(List.of(more));
    succeed(arguments.toArray());
    Files.deleteIfExists(folder.resolve("e.pt")); // The run has its own copy.
    return folder.resolve("run");
  }

  private CodeTable encoded(Path run) {
    succeed("encode", run, "--out", folder.resolve("c.npz"));
    return CodeFiles.read(folder.resolve("c.npz"));
  }

  static Stream<Arguments> pairs() {
    String means = Scripts.MEANS;
    return Stream.of(
        Arguments.of(means, Scripts.FLAT),
        Arguments.of(means, "torch.flatten(" + Scripts.FLAT + ", 1)"),
        Arguments.of("(" + means + ", x)", Scripts.FLAT),
        Arguments.of("torch.cat([" + means + ", " + means + " * 9.], 1)", Scripts.FLAT),
        Arguments.of(means, "torch.logit(" + Scripts.FLAT + ")"),
        Arguments.of(means, Scripts.FLAT + " * 2. - 1."),
        Arguments.of("torch.mean(x, [2, 3], True)", "torch.expand(x, [-1, 3, 16, 16])"));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aPairIsUnderstoodWhateverItsHabits(String encoder, String decoder) throws IOException {
    Path run = imported(encoder, decoder);
    assertThat(encoded(run).codes().row(0)).containsExactly(FIRST_MEAN, within(1e-6f));
    succeed("decode", run, "--codes", folder.resolve("c.npz"), "--out", folder.resolve("g.png"));
    assertThat(ImageIO.read(folder.resolve("g.png").toFile()).getRGB(0, 0)).isEqualTo(0xFF082040);
  }

  @Test
  void aGreyConvolutionCanBeFlattenedWithView() throws IOException {
    Path run =
        imported(
            "torch.view(torch.conv2d(x, torch.ones([2, 1, 8, 8]), None, [8, 8]), [torch.size(x, 0), 8])",
            "",
            "--size",
            16);
    // The first four outputs sum the quarters of 64 pixels of 2080ff, whose grey is 114.
    float[] code = encoded(run).codes().row(0);
    assertThat(code[0] + code[1] + code[2] + code[3]).isCloseTo(64 * 114 / 255f, within(1e-3f));
  }

  @Test
  void aDecoderAloneHasItsCodesSearchedFor() throws IOException {
    assertThat(encoded(imported("", Scripts.FLAT, "--set", "output=unit")).codes().row(0))
        .containsExactly(FIRST_MEAN, within(0.002f));
  }

  @Test
  void anEncoderAloneGetsItsInputScaledAndCannotDecodeOrTrain() throws IOException {
    Path run = imported(Scripts.MEANS, "", "--set", "input=signed");
    assertThat(encoded(run).codes().row(0)[2]).isCloseTo(-0.5f, within(1e-6f));
    assertThat(
            call(
                    "decode",
                    run,
                    "--codes",
                    folder.resolve("c.npz"),
                    "--out",
                    folder.resolve("g.png"))
                .err())
        .contains("no decoder");
    assertThat(call("train", "--resume", run).err()).contains("was imported");
  }

  @Test
  void aModelThatDoesNotFitSaysWhyInOneLineAndLeavesNothing() throws IOException {
    Path out = folder.resolve("run");
    Map.of(
            Scripts.write(folder.resolve("e.pt"), "torch.view(x, [7, 7, 7])"),
            "fails on an input of [5, 3, 16, 16]",
            Files.writeString(folder.resolve("text.pt"), "x"),
            "not a TorchScript file")
        .forEach(
            (file, cause) -> {
              Result result = call("import", "--encoder", file, "--data", data, "--out", out);
              assertThat(result.code()).isEqualTo(2);
              assertThat(result.err()).hasLineCount(1).contains(cause);
            });
    assertThat(out).doesNotExist();
  }

  @Test
  void embeddingsFindThePicturesThatAColumnNames() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("e.csv"),
            "file,a,b\npictures\\warm\\p2.png,1.5,2\npictures\\cold\\p1.png,3,4\ngone.png,5,6\n");
    assertThat(succeed("inspect", file).out()).startsWith("3 codes of 2 dimensions");
    assertThat(succeed("import", "--codes", file, "--out", folder.resolve("run")).err())
        .contains("1 of 3 codes name no picture");
    CodeTable table = encoded(folder.resolve("run"));
    assertThat(table.codes().values()).containsExactly(1.5f, 2, 3, 4, 5, 6);
    assertThat(table.columns())
        .filteredOn(column -> column.name().equals("label"))
        .extracting(label -> label.text(0) + label.text(1) + label.text(2))
        .containsExactly("warmcold");
    Path bare = Files.writeString(folder.resolve("bare.csv"), "a,b\n1.5,2\n");
    assertThat(call("import", "--codes", bare, "--data", data, "--out", folder.resolve("x")).err())
        .contains("has 6 items for 1 codes");
  }

  @Test
  void labelsGivenToTrainStayWithTheRunAlsoWhenBothMove() throws IOException {
    Path labels = Files.writeString(data.resolve("mine.txt"), "file,weight\np0.png,1.5\n");
    succeed(
        "train",
        "--data",
        data,
        "--labels",
        labels,
        "--method",
        "ae",
        "--steps",
        1,
        "--out",
        folder.resolve("run"));
    succeed(
        "train",
        "--resume",
        folder.resolve("run"),
        "--data",
        Files.move(data, folder.resolve("moved")));
    assertThat(encoded(folder.resolve("run")).columns())
        .extracting(Column::name)
        .contains("weight");
  }

  @Test
  void aGeneratedSetOpensAgainAndIsNeverOverwritten() throws IOException {
    Path out = folder.resolve("set");
    succeed(
        "generate", "xy-squares", "--count", 30, "--seed", 1, "--set", "squares=1", "--out", out);
    assertThat(succeed("inspect", out).out())
        .startsWith("30 pictures, 64×64 colour")
        .contains("x_R", "y_R")
        .doesNotContain("x_G");
    assertThat(call("generate", "xy-squares", "--out", out).err()).contains("already exists");
    assertThat(call("download", "nothing").err()).contains("choose from dsprites");
  }
}
