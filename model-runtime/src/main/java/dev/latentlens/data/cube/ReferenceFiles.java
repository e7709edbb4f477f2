package dev.latentlens.data.cube;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.Reference;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.data.table.Table;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads the reference abundances and spectra of an image. */
public final class ReferenceFiles {
  private static final String ABUNDANCES = "a_cube|a|a_true|abundances";

  private ReferenceFiles() {}

  public static Reference read(Path file, Cube cube) {
    try {
      Optional<EnviFiles> envi = EnviFiles.find(file, ReadOptions.of(Map.of()));
      if (envi.isPresent()) {
        Matrix shares = abundances(envi.get().cube(remark -> {}).array(), false, cube.grid());
        return new Reference(
            Bundles.numbered(shares.width()),
            Optional.of(shares),
            Optional.empty(),
            Optional.empty());
      } else if (Table.isTable(file)) {
        Bundles library = LibraryFiles.read(file, cube);
        return new Reference(
            library.names(), Optional.empty(), Optional.of(library.means()), Optional.empty());
      }
      try (ArrayFile arrays = ArrayFile.open(file)) {
        return read(new Variables(arrays), cube);
      }
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  private static Reference read(Variables variables, Cube cube) throws IOException {
    boolean columnMajor = variables.file().matlab() || cube.grid().columnMajor();
    StoredArray maps = variables.numeric(ABUNDANCES + "|array").orElse(null);
    StoredArray mean =
        variables
            .numeric(LibraryFiles.SPECTRA)
            .filter(array -> array.shape().length == 2)
            .orElse(null);
    StoredArray each =
        variables.numeric("mth|mn_true").filter(array -> array.shape().length == 3).orElse(null);
    Matrix shares = maps == null ? null : abundances(maps, columnMajor, cube.grid());
    Matrix spectra = mean == null ? null : LibraryFiles.spectra(mean, variables, cube);
    Optional<IntFunction<Matrix>> own = Optional.empty();
    if (each != null && each.shape()[2] == cube.grid().area()) {
      int materials = each.shape()[1];
      int area = cube.grid().area();
      // With the bands last, spectrum k of pixel n is row k × area + n.
      Matrix all =
          LibraryFiles.fitted(
              each.name(),
              new Matrix(each.rows(), materials * area, each.floats()).transposed(),
              new int[0],
              cube);
      own =
          Optional.of(
              item ->
                  all.select(
                      IntStream.range(0, materials)
                          .map(k -> k * area + cube.grid().placeOf(item, columnMajor))
                          .toArray()));
      spectra =
          new Bundles(
                  List.of(),
                  IntStream.range(0, materials)
                      .mapToObj(k -> all.slice(k * area, (k + 1) * area))
                      .toList())
              .means();
    }
    int count = spectra != null ? spectra.rows() : shares != null ? shares.width() : 0;
    if (count == 0) {
      throw new IOException(
          "holds neither abundances (A or A_cube) nor spectra (M or Mth), only "
              + variables.file().contents());
    } else if (shares != null && shares.width() != count) {
      throw new IOException(
          "has abundances of " + shares.width() + " materials, but spectra of " + count);
    }
    return new Reference(
        variables.materials(count), Optional.ofNullable(shares), Optional.ofNullable(spectra), own);
  }

  /** Takes maps with the materials along any axis, or a matrix of materials and pixels. */
  private static Matrix abundances(StoredArray array, boolean columnMajor, PixelGrid grid)
      throws IOException {
    int[] shape = array.shape();
    int[] rest =
        shape.length == 3 ? new int[] {grid.rows(), grid.columns()} : new int[] {grid.area()};
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      int candidate = axis;
      if (Arrays.equals(
          rest,
          IntStream.range(0, shape.length)
              .filter(a -> a != candidate)
              .map(a -> shape[a])
              .toArray())) {
        int materials = shape[axis];
        int run = Arrays.stream(shape, axis + 1, shape.length).reduce(1, Math::multiplyExact);
        float[] stored = array.floats();
        float[] shares = new float[grid.count() * materials];
        for (int i = 0; i < shares.length; i++) {
          int pixel = grid.placeOf(i / materials, columnMajor && shape.length == 2);
          shares[i] = stored[(pixel / run * materials + i % materials) * run + pixel % run];
        }
        return new Matrix(grid.count(), materials, shares);
      }
    }
    throw new IOException(
        array.describe()
            + " does not fit an image of "
            + grid.rows()
            + " rows and "
            + grid.columns()
            + " columns");
  }
}
