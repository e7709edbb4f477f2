package dev.latentlens.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.latentlens.data.Bands;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PixelGrid;
import dev.latentlens.data.Subspace;
import dev.latentlens.data.cube.Bundles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralTest {
  private static Matrix random(int rows, int width, SplittableRandom random) {
    return new Matrix(
        rows, width, Matrix.ofRow(random.doubles((long) rows * width).toArray()).values());
  }

  /** Mixes spectra at random. The first pixels are the pure ones. */
  private static Matrix mixed(Matrix spectra, double noise, SplittableRandom random) {
    List<float[]> pixels = new ArrayList<>();
    for (int n = 0; n < 400; n++) {
      double[] shares = random.doubles(spectra.rows()).map(u -> u * u * u).toArray();
      for (int k = 0; n < spectra.rows() && k < shares.length; k++) {
        shares[k] = k == n ? 1 : 0;
      }
      double sum = Arrays.stream(shares).sum();
      pixels.add(
          Matrix.ofRow(
                  IntStream.range(0, spectra.width())
                      .mapToDouble(
                          band ->
                              noise * random.nextGaussian()
                                  + IntStream.range(0, shares.length)
                                      .mapToDouble(k -> shares[k] / sum * spectra.at(k, band))
                                      .sum())
                      .toArray())
              .values());
    }
    return Matrix.ofRows(pixels);
  }

  @Test
  void fclsOnUnitSpectraIsTheProjectionOntoTheSimplex() {
    assertThat(
            new Fcls(new Matrix(3, 3, new float[] {1, 0, 0, 0, 1, 0, 0, 0, 1}))
                .abundances(new Matrix(2, 3, new float[] {0.9f, 0.5f, -1, 0.3f, 0.3f, 0.1f}))
                .values())
        .containsExactly(new float[] {0.7f, 0.3f, 0, 0.4f, 0.4f, 0.2f}, within(1e-6f));
  }

  @Property(seed = "1")
  void fclsMeetsTheConditionsOfAnOptimum(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Matrix spectra = random(2 + random.nextInt(7), 9, random);
    Matrix pixel = random(1, 9, random);
    float[] shares = new Fcls(spectra).abundances(pixel).values();
    double[] slopes = new double[shares.length];
    for (int band = 0; band < 9; band++) {
      float[] own = spectra.column(band);
      double error =
          IntStream.range(0, own.length).mapToDouble(k -> own[k] * shares[k]).sum()
              - pixel.at(0, band);
      Arrays.setAll(slopes, k -> slopes[k] + error * own[k]);
    }
    double lowest = Arrays.stream(slopes).min().orElseThrow();
    assertThat(IntStream.range(0, shares.length))
        .allMatch(k -> shares[k] == 0 || (shares[k] > 0 && slopes[k] < lowest + 1e-5));
    assertThat(IntStream.range(0, shares.length).mapToDouble(k -> shares[k]).sum())
        .isCloseTo(1, within(1e-6));
  }

  /** The second case has about 15 dB, where VCA projects the other way. */
  @ParameterizedTest
  @CsvSource({"0,1e-3", "0.1,0.15"})
  void vcaFindsTheCorners(double noise, double angle) {
    SplittableRandom random = new SplittableRandom(3);
    Matrix spectra = random(3, 60, random);
    Matrix found = new Vca(mixed(spectra, noise, random), 3).endmembers(random);
    int[] order = Angles.match(spectra, found);
    assertThat(IntStream.range(0, 3).mapToObj(k -> Angles.between(spectra, k, found, order[k])))
        .allMatch(gap -> gap < angle);
  }

  @Test
  void aBundleByAngleIgnoresBrightnessUnlessToldOtherwiseAndKeepsThePixelsOrder() {
    Matrix pixels = new Matrix(4, 2, new float[] {1, 0.2f, 0, 1, 9, 0, 1, 0.5f});
    Matrix spectrum = new Matrix(1, 2, new float[] {1, 0});
    assertThat(Extraction.byAngle(pixels, spectrum, 2, 0, 0).get(0).values())
        .containsExactly(1, 0.2f, 9, 0);
    assertThat(Extraction.byAngle(pixels, spectrum, 2, 0, 1).get(0).values())
        .containsExactly(1, 0.2f, 1, 0.5f);
    assertThat(Extraction.byAngle(pixels, spectrum, 2, 0.5, 0).get(0).rows()).isEqualTo(3);
  }

  @Test
  void batchVcaGivesEachMaterialAGroupOfItsOwn() {
    SplittableRandom random = new SplittableRandom(4);
    Matrix spectra = random(3, 30, random);
    List<Matrix> groups = Extraction.byBatchVca(mixed(spectra, 0.001, random), spectra, 20, random);
    assertThat(groups.stream().mapToInt(Matrix::rows).sum()).isEqualTo(60);
    Matrix means = new Bundles(List.of(), groups).means();
    assertThat(IntStream.range(0, 3).mapToObj(k -> Angles.between(spectra, k, means, k)))
        .allMatch(gap -> gap < 0.1);
  }

  @Test
  void aBundleOfFewerSpectraThanBandsHasDirections() {
    Matrix few = random(3, 198, new SplittableRandom(5));
    assertThat(Subspace.of(few, true).powers()[1]).isGreaterThan(1);
    assertThat(Subspace.of(few, true).powers()[2]).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6})
  void theNumberOfMaterialsIsSuggestedThroughNoise(int materials) {
    SplittableRandom random = new SplittableRandom(6);
    Matrix pixels = mixed(random(materials, 40, random), 0.03, random);
    Cube cube =
        new Cube(
            PixelGrid.whole(20, 20, false),
            Bands.numbered(40),
            new Cube.Scaling(1, "", 1),
            (item, into, offset) -> System.arraycopy(pixels.row(item), 0, into, offset, 40),
            Map.of(),
            Optional.empty());
    assertThat(cube.suggestedMaterials()).isEqualTo(materials);
  }
}
