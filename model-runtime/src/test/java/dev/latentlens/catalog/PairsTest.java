package dev.latentlens.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Recording;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.format.PairedWriter;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairsTest {
  @TempDir Path home;

  private Dataset open(Object source, Map<String, String> options) {
    return new Datasets(new Workspace(home.resolve("workspace")))
        .open(
            new DataSpec(source.toString(), options),
            new DataOptions(DataOptions.OWN_SIZE, DataOptions.OWN_CHANNELS, DataOptions.Fit.CROP),
            Progress.NONE);
  }

  /** Picture i is of grey shade + i. */
  private static Path pictures(Path folder, int shade, int... numbers) throws IOException {
    for (int number : numbers) {
      byte[] grey = new byte[256];
      Arrays.fill(grey, (byte) (shade + number));
      PictureWriter.writePng(
          folder.resolve(String.format(Locale.ROOT, "%06d.png", number)),
          new Picture(new PictureShape(16, 16, 1), grey));
    }
    return folder;
  }

  /** Column c of row r is (c + 1) / 16 + r / 64, but where the scale is 0. */
  private static void factors(Path folder, double... scales) throws IOException {
    for (String file : List.of("raw_latents.npy", "latents.npy")) {
      NpzWriter.writeTable(
          folder.resolve(file),
          IntStream.range(0, 10)
              .mapToObj(
                  c ->
                      new Column(
                          "",
                          Column.Kind.NUMBER,
                          List.of(),
                          2,
                          row ->
                              ((c + 1) / 16.0 + row / 64.0)
                                  * (file.startsWith("raw") ? Math.signum(scales[c]) : scales[c])))
              .toList());
    }
  }

  private static double first(Dataset data, String column) {
    return 16 * data.column(column).orElseThrow().value(0);
  }

  @Test
  void theReleasedCausalLayoutOpensWithItsParts() throws IOException {
    for (String part : List.of("train", "test")) {
      for (int view : new int[] {1, 2}) {
        pictures(
            home.resolve("box/" + part + "/samples/m" + view), 50 * view + part.length(), 0, 1);
        factors(
            home.resolve("box/" + part + "/factors/m" + view),
            2,
            2,
            2,
            Math.PI,
            0,
            Math.PI,
            Math.PI,
            Math.PI,
            Math.PI,
            Math.PI);
      }
    }
    Dataset data = open(home.resolve("box"), Map.of());

    assertThat(
            Stream.of("x", "z", "alpha", "beta", "spot_angle", "background_hue_view2")
                .map(name -> first(data, name)))
        .containsExactly(1.0, 3.0, 4.0, 6.0, 7.0, 10.0);
    assertThat(data.column(Column.SPLIT).orElseThrow().text(2)).isEqualTo("test");
    assertThat(data.picture(3).pixels()).containsOnly(55);
    assertThat(data.secondView().orElseThrow().picture(1).pixels()).containsOnly(106);
  }

  @Test
  void theGeneratorsLayoutOpensAndAMissingPictureIsNamed() throws IOException {
    for (int view : new int[] {1, 2}) {
      pictures(home.resolve("box/m" + view + "/images"), 0, 0, 1);
      factors(
          home.resolve("box/m" + view),
          Math.PI,
          Math.PI,
          Math.PI,
          Math.PI,
          Math.PI,
          Math.PI,
          2,
          2,
          2,
          0);
    }
    Dataset data = open(home.resolve("box"), Map.of());

    assertThat(
            Stream.of(
                    "spot_hue",
                    "background_hue",
                    "spot_angle",
                    "object_hue",
                    "beta",
                    "x",
                    "z_view2")
                .map(name -> first(data, name)))
        .containsExactly(1.0, 2.0, 3.0, 4.0, 6.0, 7.0, 9.0);
    Files.delete(home.resolve("box/m2/images/000000.png"));
    assertThatThrownBy(() -> open(home.resolve("box"), Map.of()))
        .hasMessageContaining("m1/images/000000.png has no partner");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void whatIsWrittenOpensAsItWasAndASecondWritingFillsOnlyTheGaps(String objects)
      throws IOException {
    Dataset made = open("builtin:identbox", Map.of("pairs", "3", "size", "16", "objects", objects));
    Path folder = home.resolve("box");
    PairedWriter.write(made, folder, Progress.NONE);
    Files.delete(folder.resolve("samples/m2/000001.png"));
    Path kept =
        Files.setLastModifiedTime(folder.resolve("samples/m1/000001.png"), FileTime.fromMillis(0));
    PairedWriter.write(made, folder, Progress.NONE);
    Dataset read = open(folder, Map.of());

    assertThat(Files.getLastModifiedTime(kept).toMillis()).isZero();
    assertThat(read.secondView().orElseThrow().picture(1).pixels())
        .isEqualTo(made.secondView().orElseThrow().picture(1).pixels());
    assertThat(made.columns().stream().filter(column -> column.kind() == Column.Kind.NUMBER))
        .hasSizeGreaterThan(17)
        .allSatisfy(
            column ->
                assertThat(Recording.numbers(read.column(column.name()).orElseThrow()))
                    .containsExactly(Recording.numbers(column), within(1e-6)));
  }

  @Test
  void anyTwoFoldersArePairedByName() throws IOException {
    Path left = pictures(home.resolve("left"), 0, 1, 2, 3);
    Function<Path, Dataset> with = right -> open(left, Map.of("second_view", right.toString()));

    assertThat(
            with.apply(pictures(home.resolve("right"), 100, 1, 2, 3))
                .secondView()
                .orElseThrow()
                .picture(2)
                .pixels())
        .containsOnly(103);
    assertThatThrownBy(() -> with.apply(pictures(home.resolve("short"), 0, 1, 3)))
        .hasMessageContainingAll("unequal", "000002.png has no partner");
    assertThatThrownBy(() -> with.apply(pictures(home.resolve("others"), 0, 1, 2, 4)))
        .hasMessageContainingAll("not paired", "000003.png", "000004.png");
  }

  @ParameterizedTest
  @CsvSource({
    "Falcor3D_down128,46663,lighting_intensity,0.25,camera_y-pos,0.2",
    "Isaac3D_down128,36866,robot_y-move,0.25,wall_color,0.6667"
  })
  void nvidiasPicturesGetTheirFactorsFromTheirNumbers(
      String name, int number, String slow, double slowValue, String fast, double fastValue)
      throws IOException {
    pictures(home.resolve(name).resolve("images"), 0, 0, number);
    Dataset data = open(home.resolve(name), Map.of());

    assertThat(data.column(slow).orElseThrow().value(1)).isEqualTo(slowValue);
    assertThat(data.column(fast).orElseThrow().value(1)).isCloseTo(fastValue, within(1e-4));
  }
}
