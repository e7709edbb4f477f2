package dev.latentlens.data;

import dev.latentlens.files.Json;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The bands of a spectral image that are used.
 *
 * @param positions the wavelength of each, or else its number
 * @param unit names what the positions are
 * @param kept which of the file's bands they are
 * @param stored how many bands the file has
 * @param ofSensor which of the sensor's bands they are, for a file that was cut down before it was
 *     published; otherwise the same as {@code kept}
 */
public record Bands(double[] positions, String unit, int[] kept, int stored, int[] ofSensor) {
  public static final String NUMBER = "band";
  public static final String NANOMETRES = "wavelength (nm)";

  public Bands {
    Json.require(positions, "positions");
    Json.require(unit, "unit");
    Json.require(kept, "kept");
    Json.require(ofSensor, "of_sensor");
  }

  /** Returns bands that are known by their numbers in a sensor, counted from 0. */
  public static Bands numbered(int[] ofSensor) {
    return new Bands(
        Arrays.stream(ofSensor).mapToDouble(band -> band + 1).toArray(),
        NUMBER,
        IntStream.range(0, ofSensor.length).toArray(),
        ofSensor.length,
        ofSensor);
  }

  public static Bands numbered(int count) {
    return numbered(IntStream.range(0, count).toArray());
  }

  /** Gives these wavelengths. Values below 100 are taken for micrometres. */
  public Bands at(double[] wavelengths) {
    double factor = Arrays.stream(wavelengths).max().orElse(0) < 100 ? 1000 : 1;
    return at(Arrays.stream(wavelengths).map(value -> value * factor).toArray(), NANOMETRES);
  }

  public Bands at(double[] others, String title) {
    return new Bands(others, title, kept, stored, ofSensor);
  }

  /** Leaves out those that fail a test of their place among the file's bands. */
  public Bands keeping(IntPredicate good) {
    int[] left = IntStream.range(0, count()).filter(band -> good.test(kept[band])).toArray();
    return new Bands(
        Arrays.stream(left).mapToDouble(band -> positions[band]).toArray(),
        unit,
        Arrays.stream(left).map(band -> kept[band]).toArray(),
        stored,
        Arrays.stream(left).map(band -> ofSensor[band]).toArray());
  }

  public int count() {
    return kept.length;
  }

  /** Returns the bands to show as red, green and blue: colour infrared if the image has those. */
  public int[] falseColour() {
    DoubleSummaryStatistics range = Arrays.stream(positions).summaryStatistics();
    if (!unit.equals(NANOMETRES) || range.getMin() > 600 || range.getMax() < 780) {
      return new int[] {count() * 4 / 5, count() * 2 / 5, count() / 10};
    }
    return IntStream.of(850, 660, 560)
        .map(
            wanted ->
                IntStream.range(0, count())
                    .boxed()
                    .min(Comparator.comparingDouble(band -> Math.abs(positions[band] - wanted)))
                    .orElseThrow())
        .toArray();
  }
}
