package dev.latentlens.app.unmixing;

import dev.latentlens.data.Bands;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.task.Seeds;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.style.Palette;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Turns spectra into the lines of a chart. */
public final class SpectrumLines {
  private static final int FROM_A_BUNDLE = 10;
  private static final double GAP_IN_STEPS = 2.5;

  private SpectrumLines() {}

  /**
   * Returns the rows of a matrix as one line, which breaks between them and where bands are
   * missing.
   */
  static Curves.Series of(String name, Bands bands, Matrix spectra, int colour, Curves.Pen pen) {
    double[] places = bands.positions();
    double step = Math.abs(places[places.length - 1] - places[0]) / (places.length - 1);
    DoubleStream.Builder across = DoubleStream.builder();
    DoubleStream.Builder up = DoubleStream.builder();
    for (int i = 0; i < spectra.values().length; i++) {
      int band = i % places.length;
      if (band == 0 ? i > 0 : Math.abs(places[band] - places[band - 1]) > GAP_IN_STEPS * step) {
        across.add(places[band]);
        up.add(Double.NaN);
      }
      across.add(places[band]);
      up.add(spectra.values()[i]);
    }
    return new Curves.Series(name, across.build().toArray(), up.build().toArray(), colour, pen);
  }

  /** Draws each material's spectrum over some of its bundle, and the reference's dashed. */
  public static List<Curves.Series> materials(
      Bands bands, Bundles bundles, Matrix own, Optional<Matrix> truth) {
    List<Curves.Series> lines = new ArrayList<>();
    for (int k = 0; k < own.rows(); k++) {
      String name = bundles.names().get(k);
      Matrix bundle = bundles.spectra().get(k);
      int colour = Palette.category(k, own.rows());
      lines.add(of(name, bands, own.slice(k, k + 1), colour, Curves.Pen.SOLID));
      if (truth.isPresent()) {
        lines.add(
            of(
                name + " (reference)",
                bands,
                truth.get().slice(k, k + 1),
                colour,
                Curves.Pen.DASHED));
      }
      lines.add(
          of(
              name + " (bundle)",
              bands,
              bundle.select(Seeds.sample(bundle.rows(), FROM_A_BUNDLE)),
              colour,
              Curves.Pen.FAINT));
    }
    return lines;
  }
}
