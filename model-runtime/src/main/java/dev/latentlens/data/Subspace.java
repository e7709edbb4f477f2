package dev.latentlens.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The principal directions of some spectra, worked out in doubles.
 *
 * @param directions a row each, the strongest first, with their largest element positive
 */
public record Subspace(double[] centre, double[] powers, double[][] directions) {
  private static final double SIGNAL_KEPT = 0.99;
  private static final int MOST_SUGGESTED = 12;

  /** Finds the directions about the mean, or else about zero. */
  public static Subspace of(Matrix spectra, boolean centred) {
    int bands = spectra.width();
    double[] centre = centred ? spectra.mean() : new double[bands];
    double[][] moments = new double[bands][bands];
    double[] row = new double[bands];
    for (int n = 0; n < spectra.rows(); n++) {
      for (int i = 0; i < bands; i++) {
        row[i] = spectra.values()[n * bands + i] - centre[i];
        double weight = row[i] / spectra.rows();
        double[] line = moments[i];
        for (int j = 0; j <= i; j++) {
          line[j] += weight * row[j];
        }
      }
    }
    for (int i = 0; i < bands; i++) {
      for (int j = 0; j < i; j++) {
        moments[j][i] = moments[i][j];
      }
    }
    // The library's eigenvalue solver does not converge when many are zero, as a small bundle's
    // are.
    SingularValueDecomposition parts =
        new SingularValueDecomposition(new Array2DRowRealMatrix(moments, false));
    return new Subspace(
        centre,
        parts.getSingularValues(),
        IntStream.range(0, bands)
            .mapToObj(parts.getV()::getColumnVector)
            .map(v -> v.getMaxValue() >= -v.getMinValue() ? v : v.mapMultiply(-1))
            .map(RealVector::toArray)
            .toArray(double[][]::new));
  }

  /**
   * Mixtures of P materials span P − 1 directions. This counts those that hold 99% of the variance
   * above the noise, whose level is taken from the middle one.
   */
  static int materials(Matrix spectra) {
    double[] powers = of(spectra, true).powers;
    double noise = powers[powers.length / 2];
    double[] signal = Arrays.stream(powers).map(power -> power > 2 * noise ? power : 0).toArray();
    double wanted = SIGNAL_KEPT * Arrays.stream(signal).sum();
    int count = 0;
    for (double held = 0; held < wanted; count++) {
      held += signal[count];
    }
    return Math.max(2, Math.min(Math.min(MOST_SUGGESTED, powers.length), count + 1));
  }
}
