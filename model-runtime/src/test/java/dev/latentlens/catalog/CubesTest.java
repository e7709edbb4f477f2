package dev.latentlens.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.data.Reference;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.data.cube.CubeWriter;
import dev.latentlens.data.cube.LibraryFiles;
import dev.latentlens.data.cube.ReferenceFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The small image of these tests has 3 rows, 4 columns and 5 bands, and holds 100 × row + 10 ×
 * column + band + 1.
 */
class CubesTest extends DataTest {
  private static double value(int row, int column, int band) {
    return 100.0 * row + 10 * column + band + 1;
  }

  /** Returns the value at a place in a file whose axes are in the given order, the last fastest. */
  private static IntToDoubleFunction laid(String axes) {
    return place -> {
      int[] index = new int[3];
      for (int i = 2; i >= 0; i--) {
        int axis = "rcb".indexOf(axes.charAt(i));
        index[axis] = place % (3 + axis);
        place /= 3 + axis;
      }
      return value(index[0], index[1], index[2]);
    };
  }

  private static void assertIsTheImage(Dataset dataset, boolean columnMajor, int... bands) {
    Cube cube = dataset.cube().orElseThrow().dividedBy(1);
    assertThat(List.of(cube.grid().rows(), cube.grid().columns(), dataset.count()))
        .containsExactly(3, 4, 12);
    for (int item = 0; item < 12; item++) {
      int row = columnMajor ? item % 3 : item / 4;
      int column = columnMajor ? item / 3 : item % 4;
      assertThat(dataset.nameOf(item)).isEqualTo("row " + row + ", column " + column);
      assertThat(cube.spectra(item).values())
          .isEqualTo(
              Matrix.ofRow(
                      Arrays.stream(bands).mapToDouble(band -> value(row, column, band)).toArray())
                  .values());
    }
  }

  private Path resource(String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream(name)) {
      return write(name, in.readAllBytes());
    }
  }

  private Path envi(String type, IntToDoubleFunction values, String fields) throws IOException {
    byte[] file = npy(type, false, new int[] {60}, values);
    write("Scene.IMG", file);
    return write(
        "scene.hdr",
        "\uFEFFENVI\r\n; bands = 9\r\ndescription = {\r\n lines = 77}\r\nSamples = 4\r\nlines=3\r\nbands   = 5\r\nheader offset = "
            + (file.length - 60 * (type.charAt(2) - '0'))
            + "\r\n"
            + fields);
  }

  @ParameterizedTest
  @CsvSource({"bsq,brc,<u2,12,0", "BIL,rbc,>u2,12,1", "bip,rcb,>f4,4,1", "bsq,brc,<f8,5,0"})
  void enviIsReadInEveryInterleaveAndByteOrder(
      String interleave, String axes, String type, int code, int order) throws IOException {
    Path header =
        envi(
            type,
            laid(axes),
            "data type = "
                + code
                + "\ninterleave = "
                + interleave
                + "\nbyte order = "
                + order
                + "\nwavelength = {0.4, 0.5,\n 0.6, 0.7, 0.8}\nbbl = {1, 1, 0, 1.0, 1}\nreflectance scale factor = 400");
    for (Path named : List.of(header, folder.resolve("Scene.IMG"))) {
      Dataset dataset = open(named);
      assertIsTheImage(dataset, false, 0, 1, 3, 4);
      assertThat(dataset.cube().orElseThrow().bands().positions())
          .containsExactly(400, 500, 700, 800);
      assertThat(dataset.cube().orElseThrow().spectra(0).values()[0]).isEqualTo(1 / 400f);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void pixelsWithoutDataAreMaskedAndCountedAndADeadBandIsLeftOut() throws IOException {
    Dataset dataset =
        open(
            envi(
                "<f4",
                i ->
                    i % 5 == 4 || i == 6
                        ? Double.NaN
                        : i == 12 ? -9999 : i / 5 == 11 || i == 20 ? 0 : 0.5,
                "data type = 4\ninterleave = bip\nbyte order = 0\ndata ignore value = -9999"));
    PixelGrid grid = dataset.cube().orElseThrow().grid();
    assertThat(grid.pixels()).containsExactly(0, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(grid.itemAt(0, 1)).isNegative();
    assertThat(grid.itemAt(1, 0)).isEqualTo(2);
    assertThat(String.join("; ", warnings))
        .contains("3 of 12 pixels are masked", "1 bands have no data");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "data type = 5;interleave = bip|is it truncated",
        "data type = 6;interleave = bip|not a kind of real number",
        "data type = 4|must be bsq, bil or bip",
        "data type = 4;interleave = bip;wavelength = {1, 2}|has 2 values",
        "data type = 4;interleave = bip;bbl = {1, 1|never closed"
      })
  void aBadHeaderNamesItsFault(String fields, String message) throws IOException {
    Path header = envi("<f4", i -> 1, fields.replace(';', '\n'));
    assertThatThrownBy(() -> open(header))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"rcb,last", "brc,first", "rbc,middle"})
  void aNumpyCubeIsReadInAnyOrderOfAxesAndOfStorage(String axes, String bandAxis)
      throws IOException {
    int[] shape = axes.chars().map(axis -> 3 + "rcb".indexOf(axis)).toArray();
    for (boolean fortran : new boolean[] {false, true}) {
      Path file =
          write(
              fortran + ".npy",
              npy(
                  "<f4",
                  fortran,
                  shape,
                  laid(fortran ? new StringBuilder(axes).reverse().toString() : axes)));
      assertIsTheImage(
          open(file, "read_as", "spectra", "band_axis", bandAxis), fortran, 0, 1, 2, 3, 4);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theBandsOfABareCubeAreFoundAndItStaysPicturesUnlessAsked(int axis) throws IOException {
    Cube made =
        open("builtin:bilinear-cube", "rows", "30", "columns", "50", "bands", "40", "snr", "60")
            .cube()
            .orElseThrow();
    List<Integer> shape = new ArrayList<>(List.of(30, 50));
    shape.add(axis, 40);
    int run = new int[] {1500, 50, 1}[axis];
    int[] shuffled = Seeds.permutation(1500, new SplittableRandom(0));
    Matrix all = made.spectra(shuffled);
    Path file =
        write(
            "bare.npy",
            npy(
                "<f4",
                false,
                shape.stream().mapToInt(size -> size).toArray(),
                i -> all.at(i / run / 40 * run + i % run, i / run % 40)));
    Cube read = open(file, "read_as", "spectra").cube().orElseThrow();
    assertThat(read.spectra(IntStream.range(0, 1500).toArray()).values()).isEqualTo(all.values());

    assertThat(open(file, "layout", "nhw").cube()).isEmpty();
  }

  @Test
  void aBandSequentialImageLargerThanABlockIsTurnedOnTheDisk() throws IOException {
    Path file = write("large.npy", npy("<f8", false, new int[] {3, 500, 400}, i -> i + 1));
    Cube cube =
        open(file, "read_as", "spectra", "band_axis", "first", "scale", "1").cube().orElseThrow();
    assertThat(cube.spectra(0, 199_999).values())
        .containsExactly(1, 200_001, 400_001, 200_000, 400_000, 600_000);
  }

  @Test
  void scipysFilesAreReadDownTheColumnsWithTheirReferenceAndLibraries() throws IOException {
    Path truth = resource("truth.mat");
    Dataset dataset = open(resource("scene.mat"), "truth", truth.toString());
    assertIsTheImage(dataset, true, 0, 1, 2, 3, 4);
    Cube cube = dataset.cube().orElseThrow();
    assertThat(cube.scaling().divisor()).isEqualTo(500);
    assertThat(cube.bands().positions()).containsExactly(1, 2, 3, 6, 8);
    assertThat(dataset.column("true tree").orElseThrow().value(cube.grid().itemAt(1, 2)))
        .isCloseTo(7 / 11.0, within(1e-6));
    assertThat(cube.reference().orElseThrow().spectra().orElseThrow().row(1))
        .containsExactly(0.5f, 0.4f, 0.3f, 0.2f, 0.1f);
    assertThat(LibraryFiles.read(truth, cube).spectra())
        .extracting(Matrix::rows)
        .containsExactly(3, 2);
    assertThat(open(folder.resolve("scene.mat"), "scale", "2").origin().fingerprint())
        .isNotEqualTo(dataset.origin().fingerprint());
  }

  @Test
  void version73HasItsAxesReversedAndItsCellsBehindReferences() throws IOException {
    Path file = resource("scene73.mat");
    Dataset dataset = open(file);
    assertIsTheImage(dataset, true, 0, 1, 2, 3, 4);
    Bundles bundles = LibraryFiles.read(file, dataset.cube().orElseThrow());
    assertThat(bundles.names()).containsExactly("tree", "water");
    assertThat(bundles.spectra().get(1).row(1)).containsExactly(0.25f, 0.2f, 0.15f, 0.1f, 0.05f);
  }

  @Test
  void aTableOfSpectraMayHaveAllTheSensorsBandsAndNoOtherNumber() throws IOException {
    Cube cube = open(resource("scene.mat")).cube().orElseThrow();
    String rows =
        IntStream.rangeClosed(1, 8)
            .mapToObj(band -> band + ";0," + band + ";0,9;0,7;dry\n")
            .collect(Collectors.joining());
    Bundles bundles =
        LibraryFiles.read(
            write("a.csv", "Wavelength (nm);sand;moss;moss;Remarks\nnm;-;-;-;\n" + rows), cube);
    assertThat(bundles.names()).containsExactly("sand", "moss");
    assertThat(bundles.means().values())
        .containsExactly(
            new float[] {0.1f, 0.2f, 0.3f, 0.6f, 0.8f, 0.8f, 0.8f, 0.8f, 0.8f, 0.8f},
            within(1e-6f));
    assertThat(LibraryFiles.read(write("bare.csv", rows), cube).names()).hasSize(3);
    Path few = write("b.csv", "a,b\n0.1,0.2\n0.3,0.4\n");
    assertThatThrownBy(() -> LibraryFiles.read(few, cube))
        .hasMessageContaining("has 2 bands, and the image has 5");
    Path truth = resource("truth.mat");
    assertThatThrownBy(
            () -> ReferenceFiles.read(truth, open("builtin:bilinear-cube").cube().orElseThrow()))
        .hasMessageContaining("does not fit an image of 50 rows and 70 columns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bilinear-cube", "variability-cube"})
  void aBuiltInSceneIsItsTruthMixedAndSurvivesBeingWritten(String name) throws IOException {
    Cube made =
        open("builtin:" + name, "rows", "5", "columns", "7", "bands", "9", "snr", "200")
            .cube()
            .orElseThrow();
    CubeWriter.matlab(folder.resolve("made.mat"), made, Progress.NONE);
    Cube cube = open(folder.resolve("made.mat")).cube().orElseThrow();
    Reference truth = cube.reference().orElseThrow();
    assertThat(cube.grid().rows()).isEqualTo(5);
    for (int item = 0; item < 35; item++) {
      float[] a = truth.abundances().orElseThrow().row(item);
      float[] m = truth.spectraOf(item).orElseThrow().column(4);
      double bounced =
          a[0] * a[1] * m[0] * m[1] + a[0] * a[2] * m[0] * m[2] + a[1] * a[2] * m[1] * m[2];
      assertThat(a[0] + a[1] + a[2]).isCloseTo(1, within(1e-6f));
      assertThat((double) cube.spectra(item).values()[4])
          .isCloseTo(
              a[0] * m[0] + a[1] * m[1] + a[2] * m[2] + (name.startsWith("b") ? bounced : 0),
              within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"wavelength,6,false", "wavelength,4,true", "rows,6,false"})
  void aLabelThatIsNamedLikeAPartOfACubeDoesNotMakeOne(String name, int length, boolean cube)
      throws IOException {
    NpzWriter.write(
        folder.resolve("data.npz"),
        archive -> {
          archive.beginBytes("images", 6, 5, 4);
          archive.append("x".repeat(120).getBytes(UTF_8));
          archive.numbers(name, IntStream.range(0, length).mapToDouble(i -> 400 + i).toArray());
        });
    assertThat(open(folder.resolve("data.npz"), "layout", "nhw").cube().isPresent())
        .isEqualTo(cube);
  }
}
