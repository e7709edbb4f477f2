package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.nn.Parameters;
import dev.latentlens.spectral.Fcls;
import dev.latentlens.tensor.Operators;
import dev.latentlens.tensor.Tensor;
import java.util.stream.IntStream;

/** Unmixes by FCLS, with the mean of each bundle as the material's one spectrum. */
final class LinearUnmixer extends Unmixer {
  LinearUnmixer(UnmixingNetwork network, Parameters parameters) {
    super(network, parameters);
  }

  @Override
  public Unmixing unmix(Matrix spectra) {
    return new Unmixing(new Fcls(bundles().means()).abundances(spectra), new float[spectra.rows()]);
  }

  @Override
  Mixture mix(Matrix abundances, Matrix codes) {
    Matrix spectra = bundles().means();
    float[] mixed =
        lifetime.evaluate(
            () -> Operators.product(Tensor.of(abundances), Tensor.of(spectra)).toArray());
    return new Mixture(
        spectra.select(
            IntStream.range(0, codes.rows() * count()).map(row -> row % count()).toArray()),
        new Matrix(codes.rows(), spectra.width(), mixed));
  }
}
