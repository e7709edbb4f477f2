package dev.latentlens.spectral;

import dev.latentlens.analysis.fit.Assignment;
import dev.latentlens.data.Matrix;

/** The angles between spectra, which do not depend on brightness. */
public final class Angles {
  private Angles() {}

  /** Returns the cosine between a row of one matrix and a row of another. */
  static double cosine(Matrix some, int row, Matrix others, int other) {
    double product = 0;
    double left = 0;
    double right = 0;
    for (int band = 0; band < some.width(); band++) {
      double a = some.at(row, band);
      double b = others.at(other, band);
      product += a * b;
      left += a * a;
      right += b * b;
    }
    return left * right > 0 ? Math.max(-1, Math.min(1, product / Math.sqrt(left * right))) : 0;
  }

  /** Returns that angle in radians. */
  public static double between(Matrix some, int row, Matrix others, int other) {
    return Math.acos(cosine(some, row, others, other));
  }

  /** Gives each row of {@code some} a row of {@code others}, so that the angles' sum is least. */
  public static int[] match(Matrix some, Matrix others) {
    double[][] table = new double[some.rows()][others.rows()];
    for (int row = 0; row < table.length; row++) {
      for (int other = 0; other < table.length; other++) {
        table[row][other] = -between(some, row, others, other);
      }
    }
    return Assignment.best(table);
  }
}
