package dev.latentlens.spectral;

import dev.latentlens.data.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * Fully constrained least squares (Heinz and Chang, 2001): the nearest mixture whose abundances are
 * not negative and sum to one. It is solved exactly, by an active set.
 */
public final class Fcls {
  private final Matrix spectra;
  private final int materials;
  private final double[][] gram;

  public Fcls(Matrix spectra) {
    this.spectra = spectra;
    materials = spectra.rows();
    gram =
        IntStream.range(0, materials).mapToObj(k -> products(spectra, k)).toArray(double[][]::new);
    // This little keeps equal spectra, or zeros, solvable.
    IntStream.range(0, materials).forEach(k -> gram[k][k] += 1e-10 * (1 + gram[k][k]));
  }

  private double[] products(Matrix pixels, int pixel) {
    double[] products = new double[materials];
    for (int k = 0; k < materials; k++) {
      for (int band = 0; band < pixels.width(); band++) {
        products[k] += (double) spectra.at(k, band) * pixels.at(pixel, band);
      }
    }
    return products;
  }

  /** Returns a row of abundances for each pixel. */
  public Matrix abundances(Matrix pixels) {
    return Matrix.ofRows(
        IntStream.range(0, pixels.rows())
            .mapToObj(n -> Matrix.ofRow(solve(products(pixels, n))).values())
            .toList());
  }

  /** Returns the mean squared difference between pixels and their nearest mixtures. */
  public double error(Matrix pixels) {
    double sum = 0;
    for (int n = 0; n < pixels.rows(); n++) {
      double[] shares = solve(products(pixels, n));
      for (int band = 0; band < pixels.width(); band++) {
        double gap = pixels.at(n, band);
        for (int k = 0; k < materials; k++) {
          gap -= shares[k] * spectra.at(k, band);
        }
        sum += gap * gap;
      }
    }
    return sum / pixels.values().length;
  }

  private double[] solve(double[] fit) {
    double[] shares = new double[materials];
    Arrays.fill(shares, 1.0 / materials);
    BitSet free = new BitSet();
    free.set(0, materials);
    for (int turn = 0; turn < 10 * materials; turn++) {
      double[] best = onSupport(fit, free.stream().toArray());
      int blocking = -1;
      double reach = 1;
      for (int k = 0; k < materials; k++) {
        if (best[k] < 0 && shares[k] / (shares[k] - best[k]) < reach) {
          blocking = k;
          reach = shares[k] / (shares[k] - best[k]);
        }
      }
      for (int k = 0; k < materials; k++) {
        shares[k] = k == blocking ? 0 : Math.max(0, shares[k] + reach * (best[k] - shares[k]));
      }
      int changed = blocking >= 0 ? blocking : mostWanted(fit, shares, free);
      if (changed < 0) {
        break;
      }
      free.flip(changed);
    }
    return shares;
  }

  /** Returns the unused material that would lower the error fastest, or −1 if none would. */
  private int mostWanted(double[] fit, double[] shares, BitSet free) {
    double[] slopes = new double[materials];
    for (int k = 0; k < materials; k++) {
      slopes[k] = -fit[k];
      for (int j = 0; j < materials; j++) {
        slopes[k] += gram[k][j] * shares[j];
      }
    }
    int wanted = -1;
    double lowest = slopes[free.nextSetBit(0)] - 1e-10;
    for (int k = free.nextClearBit(0); k < materials; k = free.nextClearBit(k + 1)) {
      if (slopes[k] < lowest) {
        wanted = k;
        lowest = slopes[k];
      }
    }
    return wanted;
  }

  /** Solves with the sum as the only constraint, using some of the materials. */
  private double[] onSupport(double[] fit, int[] used) {
    int size = used.length;
    double[][] system = new double[size + 1][size + 1];
    double[] right = new double[size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        system[i][j] = gram[used[i]][used[j]];
      }
      system[i][size] = 1;
      system[size][i] = 1;
      right[i] = fit[used[i]];
    }
    right[size] = 1;
    RealVector solved =
        new LUDecomposition(new Array2DRowRealMatrix(system, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(right, false));
    double[] shares = new double[materials];
    for (int i = 0; i < size; i++) {
      shares[used[i]] = solved.getEntry(i);
    }
    return shares;
  }
}
