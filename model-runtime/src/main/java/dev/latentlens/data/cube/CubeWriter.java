package dev.latentlens.data.cube;

import dev.latentlens.data.Column;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.data.Reference;
import dev.latentlens.data.array.MatlabWriter;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a spectral image for other programs. */
public final class CubeWriter {
  private static final int BATCH = 4096;

  private CubeWriter() {}

  /** Writes the spectra of some items as {@code spectra}, with {@code bands} and their columns. */
  public static void archive(NpzWriter archive, Dataset dataset, int[] items, Progress progress)
      throws IOException {
    Cube cube = dataset.cube().orElseThrow();
    archive.beginFloats("spectra", items.length, cube.bands().count());
    for (int first = 0; first < items.length; first += BATCH) {
      progress.report("Writing", first, items.length);
      archive.append(
          cube.spectra(Arrays.copyOfRange(items, first, Math.min(items.length, first + BATCH)))
              .values());
    }
    archive.numbers("bands", cube.bands().positions());
    for (Column column : dataset.columns()) {
      archive.column(column.rearranged(items.length, row -> items[row]));
    }
  }

  /** Writes an image with its exact truth, as ID-Net's synthetic scenes are laid out. */
  public static void matlab(Path file, Cube cube, Progress progress) throws IOException {
    PixelGrid grid = cube.grid();
    Reference truth = cube.reference().orElseThrow();
    Matrix shares = truth.abundances().orElseThrow();
    int bands = cube.bands().count();
    int materials = shares.width();
    if ((long) bands * grid.area() * (truth.ownSpectra().isPresent() ? materials : 1)
        > MatlabWriter.MOST_VALUES) {
      throw new IOException("the scene is over a MATLAB file's limit of 2 GB an array");
    }
    MatlabWriter writer = new MatlabWriter();
    MatlabWriter.Values image = writer.singles("Y", 0, bands, grid.area());
    MatlabWriter.Values maps = writer.singles("A_cube", 0, grid.rows(), grid.columns(), materials);
    Optional<MatlabWriter.Values> own =
        truth.ownSpectra().map(unused -> writer.singles("Mth", 0, bands, materials, grid.area()));
    MatlabWriter.Values flat = writer.singles("A", 0, materials, grid.area());
    for (int item = 0; item < grid.count(); item++) {
      progress.report("Writing", item, grid.count());
      int place = grid.placeOf(item, true);
      image.put(place * bands, cube.spectra(item).values());
      flat.put(place * materials, shares.row(item));
      if (own.isPresent()) {
        own.get().put(place * bands * materials, truth.spectraOf(item).orElseThrow().values());
      }
    }
    IntStream.range(0, materials)
        .forEach(k -> maps.put(k * grid.area(), grid.spread(shares.column(k), true)));
    writer.columns(own.isPresent() ? "M_avg" : "Mth", truth.spectra().orElseThrow());
    writer.columns("wavelengths", Matrix.ofRow(cube.bands().positions()));
    writer.texts("cood", truth.names());
    writer.scalar("nRow", grid.rows());
    writer.scalar("nCol", grid.columns());
    writer.write(file);
  }
}
