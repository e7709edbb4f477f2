package dev.latentlens.unmixing;

import dev.latentlens.data.Cube;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.data.Reference;
import dev.latentlens.data.array.MatlabWriter;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.data.cube.EnviFiles;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Model;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes an unmixed image for other programs. */
public final class UnmixingFiles {
  /** MATLAB's ending, and that of an ENVI header. */
  public static final List<String> EXTENSIONS = List.of("mat", "hdr");

  private static final float UNKNOWN = -1;

  private UnmixingFiles() {}

  /** Writes the format that the file's ending names. */
  public static void write(Path file, SavedModel saved, Dataset dataset, Progress progress)
      throws IOException {
    Unmixer model = saved.model().as(Unmixer.class).orElseThrow();
    Cube cube = dataset.cube().orElseThrow();
    if (SafeFiles.extension(file).equals("mat")) {
      matlab(file, model, cube, progress);
      return;
    }
    Codes codes = saved.codes(dataset, progress);
    EnviFiles.write(file, cube, model.materials(), codes.values()::column);
  }

  /** Returns a model's codes as a table, with the abundances of every pixel if it is an unmixer. */
  public static CodeTable table(Model model, Dataset dataset, Matrix codes) {
    Map<String, Matrix> more = new HashMap<>();
    model
        .as(Unmixer.class)
        .ifPresent(
            unmixer -> {
              PixelGrid grid = dataset.cube().orElseThrow().grid();
              more.put(
                  "abundances",
                  Matrix.ofRows(
                          IntStream.range(0, unmixer.materials().size())
                              .mapToObj(k -> grid.spread(codes.column(k), grid.columnMajor()))
                              .toList())
                      .transposed());
            });
    return new CodeTable(Codes.exported(model, codes), dataset.columns(), more);
  }

  /** Uses ID-Net's names, and so counts pixels down the columns whatever the source did. */
  private static void matlab(Path file, Unmixer model, Cube cube, Progress progress)
      throws IOException {
    PixelGrid grid = cube.grid();
    int bands = cube.bands().count();
    int count = model.materials().size();
    Optional<Reference> truth = Matching.of(model, cube);
    MatlabWriter writer = new MatlabWriter();

    Variables variables = new Variables(writer, grid, progress);
    PerPixel shares = variables.add("A_est", Float.NaN, count);
    PerPixel spectra = variables.add("Mn_est", Float.NaN, bands, count);
    PerPixel image = variables.add("Y_rec", Float.NaN, bands);
    PerPixel nonlinearity = variables.add("a_nlin_deg", Float.NaN, 1);
    PerPixel trueShares = variables.add("A_true", UNKNOWN, count);
    PerPixel trueSpectra = variables.add("Mn_true", UNKNOWN, bands, count);
    UnmixedImage.inParts(
        model,
        cube,
        IntStream.range(0, grid.count()).toArray(),
        progress,
        part -> {
          for (int row = 0; row < part.items().length; row++) {
            int item = part.items()[row];
            shares.put(item, Arrays.copyOf(part.unmixing().codes().row(row), count));
            spectra.put(
                item, part.mixture().endmembers().slice(row * count, (row + 1) * count).values());
            image.put(item, part.mixture().spectra().row(row));
            nonlinearity.put(item, part.unmixing().nonlinearity()[row]);
            truth
                .flatMap(Reference::abundances)
                .ifPresent(known -> trueShares.put(item, known.row(item)));
            truth
                .flatMap(known -> known.spectraOf(item))
                .ifPresent(known -> trueSpectra.put(item, known.values()));
          }
        });
    writer.columns("M_avg", model.endmembers());
    writer.texts("cood", model.materials());
    writer.scalar("nRow", grid.rows());
    writer.scalar("nCol", grid.columns());
    writer.write(file);
  }

  private interface PerPixel {
    void put(int item, float... values);
  }

  private record Variables(MatlabWriter writer, PixelGrid grid, Progress progress) {
    /** Adds an array whose last axis counts the pixels. */
    PerPixel add(String name, float filler, int... shape) {
      int length = Arrays.stream(shape).reduce(1, Math::multiplyExact);
      if ((long) length * grid.area() > MatlabWriter.MOST_VALUES) {
        progress.warn(name + " is left out, as it is over a MATLAB file's limit of 2 GB an array");
        return (item, values) -> {};
      }
      MatlabWriter.Values array =
          writer.singles(
              name,
              filler,
              IntStream.concat(Arrays.stream(shape), IntStream.of(grid.area())).toArray());
      return (item, values) -> array.put(grid.placeOf(item, true) * length, values);
    }
  }
}
