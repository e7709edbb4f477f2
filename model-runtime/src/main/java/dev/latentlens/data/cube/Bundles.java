package dev.latentlens.data.cube;

import dev.latentlens.data.Matrix;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Spectra of some materials: one each, or a bundle of many.
 *
 * @param spectra for each material, a row a spectrum
 */
public record Bundles(List<String> names, List<Matrix> spectra) {
  /** Takes one spectrum a material. */
  public static Bundles of(List<String> names, Matrix spectra) {
    return new Bundles(
        names, IntStream.range(0, spectra.rows()).mapToObj(k -> spectra.slice(k, k + 1)).toList());
  }

  public static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(k -> "material " + k).toList();
  }

  /** Numbers the names that are empty or repeated. */
  static List<String> distinct(List<String> names) {
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                names.get(k).isEmpty()
                    ? "material " + (k + 1)
                    : names.indexOf(names.get(k)) < k ? names.get(k) + " " + (k + 1) : names.get(k))
        .toList();
  }

  /** Returns each bundle's mean, a row a material. */
  public Matrix means() {
    return Matrix.ofRows(
        spectra.stream().map(bundle -> Matrix.ofRow(bundle.mean()).values()).toList());
  }

  public boolean hasBundles() {
    return spectra.stream().anyMatch(bundle -> bundle.rows() > 1);
  }
}
