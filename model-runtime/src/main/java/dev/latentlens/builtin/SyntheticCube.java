package dev.latentlens.builtin;

import dev.latentlens.data.Bands;
import dev.latentlens.data.Cube;
import dev.latentlens.data.CubeDataset;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.data.Reference;
import dev.latentlens.data.SpectrumPicture;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Made-up spectral images of three materials, with exact truth. Each pixel is worked out when it is
 * read.
 */
final class SyntheticCube {
  private static final Setting<Integer> ROWS =
      Setting.integer("rows", "Rows", 50, 4, 4000, "The image's height.");
  private static final Setting<Integer> COLUMNS =
      Setting.integer("columns", "Columns", 70, 4, 4000, "Its width.");
  private static final Setting<Integer> BANDS =
      Setting.integer("bands", "Bands", 100, 4, 1000, "Evenly spaced from 400 to 2,500 nm.");
  private static final Setting<Double> SNR =
      Setting.decimal("snr", "Signal to noise", 30, 0, 200, "In decibels.");
  private static final Setting<Integer> SEED =
      Setting.integer("seed", "Seed", 0, 0, Integer.MAX_VALUE, "Decides the maps and the noise.");
  static final List<Setting<?>> SETTINGS = List.of(ROWS, COLUMNS, BANDS, SNR, SEED);

  private static final List<String> NAMES = List.of("leaves", "soil", "mineral");
  private static final int WAVES = 12;
  private static final int KNOTS = 4;
  private static final double SHARPNESS = 2;
  private static final double VARIATION = 0.25;

  private final PixelGrid grid;
  private final Matrix spectra;
  private final boolean bilinear;
  private final long seed;

  /** For each smooth field, its waves: the two frequencies and the phase. */
  private final double[][][] fields;

  private SyntheticCube(Settings settings, double[] wavelengths, boolean bilinear) {
    this.bilinear = bilinear;
    seed = settings.get(SEED);
    grid = PixelGrid.whole(settings.get(ROWS), settings.get(COLUMNS), true);
    spectra =
        Matrix.ofRows(
            IntStream.range(0, NAMES.size())
                .mapToObj(
                    k ->
                        Matrix.ofRow(
                                Arrays.stream(wavelengths).map(nm -> reflectance(k, nm)).toArray())
                            .values())
                .toList());
    SplittableRandom random = Seeds.stream(seed, "fields", 0);
    fields = new double[NAMES.size() * (1 + KNOTS)][WAVES][];
    for (double[][] field : fields) {
      Arrays.setAll(
          field,
          wave ->
              new double[] {
                0.14 * random.nextGaussian(),
                0.14 * random.nextGaussian(),
                2 * Math.PI * random.nextDouble()
              });
    }
  }

  /** Opens a scene in which light bounces between materials, or else one in which they vary. */
  static Dataset open(Builtins.Order order, boolean bilinear) {
    int bands = order.settings().get(BANDS);
    double[] wavelengths =
        IntStream.range(0, bands).mapToDouble(band -> 400 + 2100.0 * band / (bands - 1)).toArray();
    SyntheticCube scene = new SyntheticCube(order.settings(), wavelengths, bilinear);
    Matrix shares =
        Matrix.ofRows(
            IntStream.range(0, scene.grid.count()).parallel().mapToObj(scene::abundances).toList());
    double power =
        Arrays.stream(Seeds.sample(shares.rows(), 500))
            .mapToObj(item -> scene.mixture(item, shares.row(item)))
            .flatMapToDouble(Arrays::stream)
            .map(value -> value * value)
            .average()
            .orElseThrow();
    double noise = Math.sqrt(power) * Math.pow(10, -order.settings().get(SNR) / 20);
    return new CubeDataset(
        order.spec(),
        Cube.MARK + order.origin(SpectrumPicture.SHAPE, SETTINGS).fingerprint(),
        List.of(),
        new Cube(
            scene.grid,
            Bands.numbered(bands).at(wavelengths),
            new Cube.Scaling(1, "as they are reflectances", 0.85),
            (item, into, offset) -> {
              double[] clean = scene.mixture(item, shares.row(item));
              SplittableRandom random = Seeds.stream(scene.seed, "noise", item);
              for (int band = 0; band < bands; band++) {
                into[offset + band] = (float) (clean[band] + noise * random.nextGaussian());
              }
            },
            Map.of(),
            Optional.of(
                new Reference(
                    NAMES,
                    Optional.of(shares),
                    Optional.of(scene.spectra),
                    bilinear ? Optional.empty() : Optional.of(scene::ownSpectra)))));
  }

  /** Imitates a red edge with water bands, a rising soil, and a bright mineral with sharp dips. */
  private static double reflectance(int material, double nm) {
    DoubleBinaryOperator bump = (centre, width) -> Math.exp(-Math.pow((nm - centre) / width, 2));
    return switch (material) {
      case 0 ->
          0.05
              + 0.07 * bump.applyAsDouble(550, 45)
              + (0.55 - 0.00022 * (nm - 700))
                  / (1 + Math.exp((715 - nm) / 18))
                  * (1 - 0.55 * bump.applyAsDouble(1450, 80))
                  * (1 - 0.8 * bump.applyAsDouble(1940, 110));
      case 1 ->
          0.08
              + 0.42 * (1 - Math.exp((400 - nm) / 650))
              - 0.05 * bump.applyAsDouble(900, 120)
              - 0.07 * bump.applyAsDouble(2200, 50);
      default ->
          0.68
              - 0.00012 * (nm - 400)
              - 0.25 * bump.applyAsDouble(1000, 170)
              - 0.15 * bump.applyAsDouble(1750, 60)
              - 0.22 * bump.applyAsDouble(2320, 70);
    };
  }

  /** Returns a smooth random field of unit variance. */
  private double field(int index, int item) {
    double sum = 0;
    for (double[] wave : fields[index]) {
      sum += Math.cos(wave[0] * grid.rowOf(item) + wave[1] * grid.columnOf(item) + wave[2]);
    }
    return sum * Math.sqrt(2.0 / WAVES);
  }

  private float[] abundances(int item) {
    double[] weights =
        IntStream.range(0, NAMES.size())
            .mapToDouble(k -> Math.exp(SHARPNESS * field(k, item)))
            .toArray();
    double sum = Arrays.stream(weights).sum();
    return Matrix.ofRow(Arrays.stream(weights).map(weight -> weight / sum).toArray()).values();
  }

  /** Scales each spectrum by a broken line: a brightness, and half as much again at each knot. */
  private Matrix ownSpectra(int item) {
    int bands = spectra.width();
    float[] own = spectra.values().clone();
    for (int k = 0; k < NAMES.size(); k++) {
      int first = NAMES.size() + k * KNOTS;
      double brightness = field(first, item);
      double[] knots =
          IntStream.range(1, KNOTS)
              .mapToDouble(
                  knot ->
                      1
                          + VARIATION
                              * Math.tanh(0.6 * (brightness + 0.5 * field(first + knot, item))))
              .toArray();
      for (int band = 0; band < bands; band++) {
        double place = (knots.length - 1.0) * band / (bands - 1);
        int left = Math.min(knots.length - 2, (int) place);
        own[k * bands + band] *=
            (float) (knots[left] + (place - left) * (knots[left + 1] - knots[left]));
      }
    }
    return new Matrix(NAMES.size(), bands, own);
  }

  /** Mixes linearly, with Fan's product of each two materials if the scene is bilinear. */
  private double[] mixture(int item, float[] shares) {
    Matrix own = bilinear ? spectra : ownSpectra(item);
    double[] mixed = new double[own.width()];
    for (int band = 0; band < mixed.length; band++) {
      double linear = 0;
      for (int k = 0; k < shares.length; k++) {
        double part = shares[k] * own.at(k, band);
        mixed[band] += part * (bilinear ? 1 + linear : 1);
        linear += part;
      }
    }
    return mixed;
  }
}
