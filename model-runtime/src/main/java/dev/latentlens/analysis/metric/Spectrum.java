package dev.latentlens.analysis.metric;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Singular values of small matrices, for which a call to ND4J would cost more than the work. */
final class Spectrum {
  private Spectrum() {}

  /** Returns them largest first. Those of a covariance matrix are its eigenvalues. */
  static double[] singularValues(double[][] matrix) {
    return new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false))
        .getSingularValues();
  }
}
