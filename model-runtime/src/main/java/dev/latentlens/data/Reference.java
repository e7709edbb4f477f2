package dev.latentlens.data;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * What a spectral image is known, or believed, to be made of. It has abundances, spectra or both.
 *
 * @param abundances a row an item and a column a material
 * @param spectra a row a material
 * @param ownSpectra gives an item's own version of those, where they vary
 */
public record Reference(
    List<String> names,
    Optional<Matrix> abundances,
    Optional<Matrix> spectra,
    Optional<IntFunction<Matrix>> ownSpectra) {

  /** Returns the spectra that are mixed in one item. */
  public Optional<Matrix> spectraOf(int item) {
    return ownSpectra.map(own -> own.apply(item)).or(() -> spectra);
  }
}
