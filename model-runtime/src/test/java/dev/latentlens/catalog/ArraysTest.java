package dev.latentlens.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Skipped;
import dev.latentlens.task.AmbiguityException;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;

class ArraysTest extends DataTest {
  /** Two pictures of 5×6×3 whose values count up from 60, so any mix-up of axes shows. */
  private static final int[] COUNTING = IntStream.range(60, 240).toArray();

  private static final Map<Character, Integer> SIZES = Map.of('n', 2, 'h', 5, 'w', 6, 'c', 3);
  private static final Map<Character, Integer> STRIDES = Map.of('n', 90, 'h', 18, 'w', 3, 'c', 1);

  private static int counting(String layout, boolean fortran, int position) {
    int value = 60;
    for (int i = 0; i < 4; i++) {
      char axis = layout.charAt(fortran ? i : 3 - i);
      value += position % SIZES.get(axis) * STRIDES.get(axis);
      position /= SIZES.get(axis);
    }
    return value;
  }

  static Stream<Arguments> forms() {
    return Stream.of("nhwc", "nchw", "hwcn")
        .flatMap(
            layout ->
                Stream.of(false, true)
                    .flatMap(
                        fortran ->
                            Stream.of(
                                Arguments.of(layout, fortran, "|u1", 0, 255),
                                Arguments.of(layout, fortran, ">f8", 0, 1),
                                Arguments.of(layout, fortran, "<f4", -1, 1),
                                Arguments.of(layout, fortran, "<f4", 0, 255),
                                Arguments.of(layout, fortran, ">i4", 0, 255),
                                Arguments.of(layout, fortran, "<u2", 0, 65_535))));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyLayoutTypeAndRangeGivesTheSamePictures(
      String layout, boolean fortran, String type, int black, int white) throws IOException {
    int[] shape = layout.chars().map(axis -> SIZES.get((char) axis)).toArray();
    Dataset dataset =
        open(
            write(
                "a.npy",
                npy(
                    type,
                    fortran,
                    shape,
                    i -> black + (white - black) * (double) counting(layout, fortran, i) / 255)));
    assertThat(dataset.shape()).isEqualTo(new PictureShape(5, 6, 3));
    assertThat(pixels(dataset)).containsExactly(COUNTING);
  }

  @Test
  void anAmbiguousLayoutRangeOrArrayIsAskedAbout() throws IOException {
    Path both = write("both.npy", npy("|u1", false, of(2, 3, 8, 3), i -> i));
    assertThatThrownBy(() -> open(both))
        .isInstanceOfSatisfying(
            AmbiguityException.class,
            asked -> assertThat(asked.answers()).containsOnlyKeys("nhwc", "nchw"));
    assertThat(open(both, "layout", "nchw").shape()).isEqualTo(new PictureShape(8, 3, 3));
    Path standardised = write("z.npy", npy("<f4", false, of(1, 1, 2), i -> 4 * i - 2));
    assertThatThrownBy(() -> open(standardised, "layout", "nhw"))
        .hasMessageContaining("range=-2..2");
    assertThat(pixels(open(standardised, "layout", "nhw", "range", "-2..6")))
        .containsExactly(0, 128);
    Path two =
        write(
            "two.npz",
            zip(
                UTF_8,
                Map.of(
                    "left.npy",
                    npy("|u1", false, of(1, 2, 2), i -> 7),
                    "right.npy",
                    npy("|u1", false, of(1, 2, 2), i -> 9))));
    assertThatThrownBy(() -> open(two))
        .hasMessageContaining("array=left")
        .hasMessageContaining("array=right");
    assertThat(pixels(open(two, "array", "right"))).containsOnly(9);
  }

  @Test
  void trainAndTestArraysAreJoinedAndAPictureWithNanIsSkipped() throws IOException {
    Dataset dataset =
        open(
            write(
                "keras.npz",
                zip(
                    UTF_8,
                    Map.of(
                        "x_train.npy",
                        npy("<f4", false, of(3, 2, 2), i -> i == 5 ? Double.NaN : 0.2),
                        "y_train.npy",
                        npy("|u1", false, of(3), i -> i),
                        "x_test.npy",
                        npy("<f4", false, of(1, 2, 2), i -> 1),
                        "y_test.npy",
                        npy("|u1", false, of(1), i -> 9)))));
    assertThat(texts(dataset, "label")).containsExactly("0", "2", "9");
    assertThat(texts(dataset, "split")).containsExactly("train", "train", "test");
    assertThat(dataset.origin().skipped()).containsExactly(new Skipped("item 1", "it holds NaN"));
  }

  @Test
  void dspritesIsScaledAndNamedAndItsPickleIsLeftAlone() throws IOException {
    Dataset dataset =
        open(
            write(
                "d.npz",
                zip(
                    UTF_8,
                    Map.of(
                        "imgs.npy",
                        npy("|u1", false, of(2, 64, 64), i -> i % 2),
                        "metadata.npy",
                        npy("|O1", false, of(), i -> 0x80),
                        "latents_classes.npy",
                        npy("<i8", false, of(2, 6), i -> i == 7 ? 2 : 0),
                        "latents_values.npy",
                        npy("<f8", false, of(2, 6), i -> i / 4.0)))));
    assertThat(pixels(dataset)).startsWith(0, 255);
    assertThat(row(dataset, 1))
        .containsExactly("shape=heart", "scale=2", "orientation=2.25", "posX=2.5", "posY=2.75");
  }

  @Test
  void shapes3dAndTheTeapotsHaveTheirFactorsNamed() throws IOException {
    Path file = folder.resolve("3dshapes.h5");
    byte[][][][] images = new byte[2][64][64][3];
    images[1][0][1][2] = 99;
    try (WritableHdfFile out = HdfFile.write(file)) {
      out.putDataset("images", images);
      out.putDataset(
          "labels", new double[][] {{0, 0, 0, 0.75, 0, -30}, {0.1, 0.2, 0.3, 1.25, 3, 30}});
    }
    assertThat(row(open(file), 1))
        .containsExactly(
            "floor_hue=0.1",
            "wall_hue=0.2",
            "object_hue=0.3",
            "scale=1.25",
            "shape=capsule",
            "orientation=30");
    assertThat(open(folder).picture(1).pixels()[5]).isEqualTo((byte) 99);
    for (Map.Entry<Double, String> set : Map.of(0.5, "blue", 2.5, "light_polar").entrySet()) {
      Path teapots =
          write(
              set.getValue() + "/data.npz",
              zip(
                  UTF_8,
                  Map.of(
                      "imgs.npy",
                      npy("<f4", false, of(2, 8, 8, 3), i -> 0.5),
                      "latents.npy",
                      npy("<f8", false, of(2, 5), i -> set.getKey()))));
      assertThat(open(teapots).columns()).last().extracting(Column::name).isEqualTo(set.getValue());
    }
    Dataset groups =
        open(
            write(
                "metric.npz",
                zip(
                    UTF_8,
                    Map.of(
                        "imgs.npy",
                        npy("<f4", false, of(2, 3, 8, 8, 3), i -> 0.5),
                        "labels.npy",
                        npy("<i4", false, of(2), i -> 4 * i)))));
    assertThat(texts(groups, "fixed_factor")).containsExactly("0", "0", "0", "4", "4", "4");
  }

  @Test
  void mpi3dIsKnownByItsCount() throws IOException {
    Dataset dataset =
        open(
            write(
                "mpi3d.npz",
                zip(
                    UTF_8,
                    Map.of("images.npy", npy("|u1", false, of(1_036_800, 2, 2, 3), i -> 9)))),
            "layout",
            "nhwc");
    assertThat(row(dataset, (((((2 * 6 + 5) * 2 + 1) * 3 + 2) * 3 + 1) * 40 + 7) * 40 + 39))
        .containsExactly(
            "object_color=red",
            "object_shape=sphere",
            "object_size=1",
            "camera_height=bottom",
            "background_color=sea green",
            "horizontal_axis=7",
            "vertical_axis=39");
  }

  /** h5py wrote the same counting pictures in gzipped chunks of 1×2×4×2, which divide nothing. */
  @Test
  void hdf5ChunksAreReassembled() throws IOException {
    Dataset dataset =
        open(write("chunked.h5", getClass().getResourceAsStream("chunked.h5").readAllBytes()));
    assertThat(pixels(dataset)).containsExactly(COUNTING);
    assertThat(row(dataset, 1)).containsExactlyInAnyOrder("name=größe", "sharp=yes", "unwritten=0");
  }

  @Test
  void matlabCountsPicturesOnItsLastAxis() throws IOException {
    var pictures = Mat5.newMatrix(of(5, 6, 3, 2), MatlabType.UInt8);
    IntStream.range(0, 180).forEach(i -> pictures.setLong(i, counting("hwcn", true, i)));
    var labels = Mat5.newMatrix(2, 1);
    labels.setDouble(1, 7);
    Path file = folder.resolve("a.mat");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("X", pictures).addArray("y", labels), file.toFile());
    assertThat(pixels(open(file))).containsExactly(COUNTING);
    assertThat(texts(open(file), "y")).containsExactly("0", "7");
    assertThatThrownBy(() -> open(write("cut.mat", Arrays.copyOf(Files.readAllBytes(file), 200))))
        .hasMessageContaining("cut.mat")
        .hasMessageContaining("truncated");
  }

  @Test
  void limitsAndPicklesAreRefusedByName() throws IOException {
    byte[] small = npy("|u1", false, of(1, 2, 2), i -> 0);
    assertThatThrownBy(() -> open(write("empty.h5", "")))
        .hasMessageContaining("empty.h5: the file is empty");
    assertThatThrownBy(() -> open(write("a.pkl", "x"))).hasMessageContaining("never loaded");
    assertThatThrownBy(() -> open(write("o.npy", npy("|O1", false, of(1, 2, 2), i -> 0))))
        .hasMessageContaining("never loaded");
    assertThatThrownBy(
            () -> open(write("long.npy", HexFormat.of().parseHex("934E554D50590200FFFFFF7F"))))
        .hasMessageContaining("limit of 64 KB");
    assertThatThrownBy(() -> open(write("cut.npy", Arrays.copyOf(small, small.length - 1))))
        .hasMessageContaining("cut.npy")
        .hasMessageContaining("truncated");
    byte[] huge = png(1, 0);
    ByteBuffer.wrap(huge).putInt(16, 20_000).putInt(20, 20_000);
    assertThatThrownBy(() -> open(write("huge/a.png", huge).getParent()))
        .hasMessageContaining("limit of 250 million pixels");
    // All but one of this file's chunks were never written, so it is small but holds 120 TB of
    // zeros.
    assertThatThrownBy(
            () -> open(write("vast.h5", getClass().getResourceAsStream("vast.h5").readAllBytes())))
        .hasMessageContaining("MB are free");
  }

  @Property(seed = "7", tries = 300)
  void aDamagedArchiveGivesDataOrAMessage(
      @ForAll @IntRange(max = 999) int position,
      @ForAll byte value,
      @ForAll boolean cut,
      @ForAll boolean zipped)
      throws IOException {
    byte[] array = npy("<f4", true, of(2, 5, 6), i -> i);
    survivesDamage(
        zipped ? "a.npz" : "a.npy",
        zipped ? zip(UTF_8, Map.of("images.npy", array)) : array,
        zipped ? position : position % 80,
        value,
        cut);
  }
}
