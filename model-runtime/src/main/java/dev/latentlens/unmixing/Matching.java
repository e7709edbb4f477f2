package dev.latentlens.unmixing;

import dev.latentlens.analysis.fit.Assignment;
import dev.latentlens.data.Cube;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Reference;
import dev.latentlens.model.Unmixer;
import dev.latentlens.spectral.Angles;
import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.Optional;

/** Pairs a model's materials with those of a reference. */
public final class Matching {
  private static final int SAMPLE = 2000;

  private Matching() {}

  /**
   * Returns an image's reference in the order of a model's materials, if it has as many. They are
   * matched by the least total angle or, with no reference spectra, by the abundances.
   */
  public static Optional<Reference> of(Unmixer model, Cube cube) {
    return cube.reference()
        .filter(known -> known.names().size() == model.materials().size())
        .map(
            known -> {
              int[] order =
                  known
                      .spectra()
                      .map(spectra -> Angles.match(model.endmembers(), spectra))
                      .orElseGet(() -> byAbundances(model, cube, known.abundances().orElseThrow()));
              return new Reference(
                  Arrays.stream(order).mapToObj(known.names()::get).toList(),
                  known.abundances().map(shares -> shares.columns(order)),
                  known.spectra().map(spectra -> spectra.select(order)),
                  known.ownSpectra().map(own -> item -> own.apply(item).select(order)));
            });
  }

  private static int[] byAbundances(Unmixer model, Cube cube, Matrix truth) {
    int[] items = Seeds.sample(cube.grid().count(), SAMPLE);
    Matrix codes = model.unmix(cube.spectra(items)).codes();
    double[][] table = new double[truth.width()][truth.width()];
    for (int row = 0; row < items.length; row++) {
      for (int pair = 0; pair < table.length * table.length; pair++) {
        double gap = codes.at(row, pair / table.length) - truth.at(items[row], pair % table.length);
        table[pair / table.length][pair % table.length] -= Double.isFinite(gap) ? gap * gap : 0;
      }
    }
    return Assignment.best(table);
  }
}
