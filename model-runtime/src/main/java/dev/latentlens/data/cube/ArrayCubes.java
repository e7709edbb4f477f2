package dev.latentlens.data.cube;

import dev.latentlens.data.Bands;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A spectral image in a MATLAB, NumPy or HDF5 file: a cube, or a matrix of bands and pixels. */
public final class ArrayCubes {
  private static final String ROWS = "nrow|nrows|lines|rows";
  private static final String COLUMNS = "ncol|ncols|columns|samples|cols";
  private static final String WAVELENGTHS = "wavelength|wavelengths|wavlen|wvl";
  private static final Pattern CUBE_NAMES =
      Pattern.compile("(?i)yim|r_cube|hsi|(indian_pines|salinas|pavia|ksc|botswana)(?!.*gt).*");
  private static final Pattern OTHER_NAMES =
      Pattern.compile("(?i)a|a_.*|m|m0|mth|mn_.*|m_avg|e|.*_?gt");

  private final Path path;
  private final Variables variables;
  private final Settings options;
  private final List<String> remarks = new ArrayList<>();

  private ArrayCubes(Path path, ArrayFile file, Settings options) {
    this.path = path;
    variables = new Variables(file);
    this.options = options;
  }

  /**
   * Imports the file if it is said to be a spectral image or shows that it is, and tells whether it
   * did.
   */
  public static boolean importInto(Path folder, Path path, Settings options, Progress progress)
      throws IOException {
    String asked = options.get(ReadOptions.READ_AS);
    if (asked.equals(ReadOptions.PICTURES)) {
      return false;
    }
    try (ArrayFile file = ArrayFile.open(path)) {
      ArrayCubes reader = new ArrayCubes(path, file, options);
      if (!asked.equals(ReadOptions.SPECTRA) && !reader.isEvidentlyOne()) {
        return false;
      }
      CubeImporter.run(
          reader.cube(progress),
          List.of(path),
          reader.variables.numeric("a_cube|mth").isPresent()
              || Stream.of("a", "m").allMatch(name -> reader.variables.numeric(name).isPresent()),
          reader.remarks,
          options,
          folder,
          progress);
      return true;
    }
  }

  /** A bare array of three axes could as well be a stack of grey pictures, and is taken for one. */
  private boolean isEvidentlyOne() {
    List<StoredArray> stacks =
        variables.file().arrays().stream().filter(array -> array.shape().length >= 3).toList();
    if (stacks.isEmpty()) {
      return !candidates().isEmpty() && variables.numeric(ROWS + "|" + WAVELENGTHS).isPresent();
    }
    boolean matlab = variables.file().matlab();
    // A wavelength for each picture of a NumPy stack is a label.
    double bands = variables.numeric(WAVELENGTHS).map(ArrayCubes::elements).orElse(0.0);
    return stacks.stream().allMatch(array -> array.shape().length == 3)
        && stacks.stream()
            .anyMatch(
                array ->
                    (matlab
                            && (CUBE_NAMES.matcher(array.name()).matches()
                                || array.name().equals("A_cube")))
                        || (array.shape()[2] == bands && (matlab || array.rows() != bands)));
  }

  private List<StoredArray> candidates() {
    return variables.file().arrays().stream()
        .filter(array -> array.type().isNumeric() && array.size() > 0)
        .filter(
            array ->
                array.shape().length == 3
                    || (array.shape().length == 2 && array.shape()[0] > 1 && array.shape()[1] > 1))
        .toList();
  }

  private static double elements(StoredArray array) {
    return array.size() / array.type().width();
  }

  private StoredArray chosen() throws IOException {
    List<StoredArray> all = candidates();
    if (!options.get(ReadOptions.ARRAY).isEmpty()) {
      return variables.file().choose(path, all, Set.of(), options);
    }
    List<StoredArray> images =
        all.stream()
            .filter(array -> all.size() == 1 || !OTHER_NAMES.matcher(array.name()).matches())
            .toList();
    double largest = images.stream().mapToDouble(ArrayCubes::elements).max().orElse(0);
    List<StoredArray> large = images.stream().filter(array -> elements(array) == largest).toList();
    if (large.isEmpty()) {
      throw new IOException("holds no spectral image, only " + variables.file().contents());
    }
    return variables.file().choose(path, large, Set.of("y", "v", "cube"), options);
  }

  private RawCube cube(Progress progress) throws IOException {
    StoredArray array = chosen();
    int[] shape = array.shape();
    int[] sides;
    int bandAxis;
    if (shape.length == 3) {
      int axis = bandAxis(array, progress);
      bandAxis = axis;
      sides =
          IntStream.range(0, 3).filter(other -> other != axis).map(other -> shape[other]).toArray();
    } else {
      sides = sides(array);
      bandAxis = shape[1] == (long) sides[0] * sides[1] ? 0 : 1;
    }
    int[] ofSensor = variables.sensorBands();
    Bands bands =
        ofSensor.length == shape[bandAxis]
            ? Bands.numbered(ofSensor)
            : Bands.numbered(shape[bandAxis]);
    double[] wavelengths = variables.values(WAVELENGTHS);
    return new RawCube(
        array,
        sides[0],
        sides[1],
        shape.length == 3 ? array.columnMajor() : variables.file().matlab(),
        RawCube.runOf(array, bandAxis),
        wavelengths.length == bands.count() && Arrays.stream(wavelengths).allMatch(Double::isFinite)
            ? bands.at(wavelengths)
            : bands,
        variables.scalar("maxvalue"),
        Double.NaN,
        Map.of());
  }

  private int bandAxis(StoredArray array, Progress progress) throws IOException {
    int asked = ReadOptions.AXES.indexOf(options.get(ReadOptions.BAND_AXIS));
    int stated =
        variables
            .numeric("m0|mth")
            .map(StoredArray::rows)
            .orElse(variables.values(WAVELENGTHS).length);
    int[] fitting = IntStream.range(0, 3).filter(axis -> array.shape()[axis] == stated).toArray();
    if (asked >= 0 || fitting.length == 1) {
      return asked >= 0 ? asked : fitting[0];
    }
    int found = BandAxis.of(array, progress);
    remarks.add(
        "the "
            + ReadOptions.AXES.get(found)
            + " axis of "
            + array.describe()
            + " is taken for the bands; the data option band_axis names another");
    return found;
  }

  /** Finds the rows and columns of the image that a matrix holds. */
  private int[] sides(StoredArray matrix) throws IOException {
    int[] shape = matrix.shape();
    int pixels = Math.max(shape[0], shape[1]);
    int asked = options.get(ReadOptions.ROWS);
    if (asked > 0) {
      if (pixels % asked != 0) {
        throw new IOException(
            "the "
                + pixels
                + " pixels of "
                + matrix.describe()
                + " do not make "
                + asked
                + " rows");
      }
      return new int[] {asked, pixels / asked};
    }
    List<int[]> stated = new ArrayList<>();
    stated.add(new int[] {(int) variables.scalar(ROWS), (int) variables.scalar(COLUMNS)});
    candidates().stream()
        .map(StoredArray::shape)
        .filter(cube -> cube.length == 3)
        .forEach(
            cube -> {
              stated.add(new int[] {cube[0], cube[1]});
              stated.add(new int[] {cube[1], cube[2]});
            });
    for (int size : new int[] {pixels, Math.min(shape[0], shape[1])}) {
      for (int[] sides : stated) {
        if (sides[0] > 0 && (long) sides[0] * sides[1] == size) {
          return sides;
        }
      }
    }
    int side = (int) Math.round(Math.sqrt(pixels));
    if (side * side != pixels || stated.get(0)[0] > 0) {
      throw new IOException(
          "nothing says how the "
              + pixels
              + " pixels of "
              + matrix.describe()
              + " are laid out; give the data option rows");
    }
    remarks.add(
        "the file gives no size, so the image is taken to be square; the data option rows says otherwise");
    return new int[] {side, side};
  }
}
