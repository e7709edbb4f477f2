package dev.latentlens.data.cube;

import dev.latentlens.data.Bands;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.data.table.Cells;
import dev.latentlens.data.table.Table;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads the spectra of materials, and brings them to an image's bands and scale. */
public final class LibraryFiles {
  /** The usual names of a matrix of one spectrum a material. */
  static final String SPECTRA = "m_avg|mth|m|e|endmembers|spectra";

  private static final Pattern POSITIONS =
      Pattern.compile("(?i)(|wave.*|wvl|bands?\\b.*|nm|um|µm|lambda|λ.*|index|unnamed.*)");

  private LibraryFiles() {}

  public static Bundles read(Path file, Cube cube) {
    try {
      if (Table.isTable(file)) {
        return ofTable(file, cube);
      }
      try (ArrayFile arrays = ArrayFile.open(file)) {
        return ofArrays(new Variables(arrays), cube);
      }
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  private static Bundles ofArrays(Variables variables, Cube cube) throws IOException {
    List<StoredArray> matrices = variables.file().cellMembers();
    Optional<StoredArray> usual =
        variables.numeric(SPECTRA + "|m0").filter(array -> array.shape().length == 2);
    boolean named = matrices.isEmpty() && usual.isEmpty();
    if (named) {
      matrices =
          variables.file().arrays().stream()
              .filter(
                  array ->
                      array.type().isNumeric() && array.size() > 0 && array.shape().length <= 2)
              .filter(array -> !POSITIONS.matcher(array.name()).matches())
              .toList();
    } else if (matrices.isEmpty()) {
      matrices = List.of(usual.orElseThrow());
    }
    List<Matrix> bundles = new ArrayList<>();
    for (StoredArray matrix : matrices) {
      bundles.add(spectra(matrix, variables, cube));
    }
    if (bundles.isEmpty()) {
      throw new IOException("holds no spectra, only " + variables.file().contents());
    }
    return bundles.size() == 1
        ? Bundles.of(variables.materials(bundles.get(0).rows()), bundles.get(0))
        : new Bundles(
            named
                ? matrices.stream().map(StoredArray::name).toList()
                : variables.materials(bundles.size()),
            bundles);
  }

  /** Reads a matrix with its bands along either axis, as a row a spectrum. */
  static Matrix spectra(StoredArray array, Variables variables, Cube cube) throws IOException {
    float[] values = array.floats();
    Matrix stored =
        new Matrix(Math.max(1, array.rows()), values.length / Math.max(1, array.rows()), values);
    IntPredicate fits = size -> size == cube.bands().count() || size == cube.bands().stored();
    boolean down =
        fits.test(stored.rows()) || (!fits.test(stored.width()) && stored.rows() >= stored.width());
    return fitted(array.name(), down ? stored.transposed() : stored, variables.sensorBands(), cube);
  }

  /** Spectra may have the bands that are used, all of the file's, or all of the sensor's. */
  static Matrix fitted(String name, Matrix spectra, int[] ownSensorBands, Cube cube)
      throws IOException {
    Bands bands = cube.bands();
    int[] ofSensor = ownSensorBands.length == bands.count() ? ownSensorBands : bands.ofSensor();
    int last = Arrays.stream(ofSensor).max().orElseThrow();
    Matrix cut;
    if (spectra.width() == bands.count()) {
      cut = spectra;
    } else if (spectra.width() == bands.stored()) {
      cut = spectra.columns(bands.kept());
    } else if (last >= bands.stored()
        && spectra.width() > last
        && Arrays.stream(ofSensor).allMatch(band -> band >= 0)) {
      cut = spectra.columns(ofSensor);
    } else {
      throw new IOException(
          name + " has " + spectra.width() + " bands, and the image has " + bands.count());
    }
    float[] values = cut.values();
    double peak =
        IntStream.range(0, values.length).mapToDouble(i -> Math.abs(values[i])).max().orElse(0);
    if (!Double.isFinite(peak) || peak == 0) {
      throw new IOException(name + " has a missing value, or nothing but zeros");
    }
    if (peak > Cube.Scaling.MOST_REFLECTANCE) {
      for (int i = 0; i < values.length; i++) {
        values[i] /= (float) cube.scaling().divisor();
      }
    }
    return cut;
  }

  /** Takes a row a band and a column a spectrum. Columns under the same name make a bundle. */
  private static Bundles ofTable(Path file, Cube cube) throws IOException {
    Settings options = ReadOptions.of(Map.of());
    Table whole = Table.read(file, options, Progress.NONE);
    Table.Row first = whole.rows().get(0);
    boolean headed = first.cells().stream().noneMatch(Cells::isNumber);
    Table table =
        whole.from(
            (int)
                whole.rows().stream()
                    .takeWhile(row -> row.cells().stream().noneMatch(Cells::isNumber))
                    .count());
    Cells cells = new Cells(table, options);
    Map<String, List<float[]>> bundles = new LinkedHashMap<>();
    for (int column = 0; column < table.width(); column++) {
      String name = headed ? first.cell(column) : "material " + (bundles.size() + 1);
      if (POSITIONS.matcher(name).matches()
          || table.cells(column).stream().noneMatch(Cells::isNumber)) {
        continue;
      }
      Optional<double[]> numbers = cells.numbers(column);
      if (numbers.isEmpty()) {
        throw table.problem(cells.firstNonNumber(column).orElse(first), name + " must be numbers");
      }
      if (!headed && column == 0 && areWavelengths(numbers.get())) {
        continue;
      }
      bundles
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(fitted(name, Matrix.ofRow(numbers.get()), new int[0], cube).values());
    }
    if (bundles.isEmpty()) {
      throw new IOException("holds no spectra");
    }
    return new Bundles(
        List.copyOf(bundles.keySet()), bundles.values().stream().map(Matrix::ofRows).toList());
  }

  private static boolean areWavelengths(double[] values) {
    return values[values.length - 1] > Cube.Scaling.MOST_REFLECTANCE
        && IntStream.range(1, values.length).allMatch(band -> values[band] > values[band - 1]);
  }
}
