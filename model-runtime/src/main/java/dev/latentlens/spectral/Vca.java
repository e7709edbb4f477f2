package dev.latentlens.spectral;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.Subspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Vertex component analysis (Nascimento and Bioucas-Dias, 2005): the purest pixels, denoised. */
public final class Vca {
  private final Matrix pixels;
  private final int materials;
  private final Subspace space;

  /** Each pixel's place in the subspace, and the same made to lie on a simplex. */
  private final double[][] reduced;

  private final double[][] projected;

  public Vca(Matrix pixels, int materials) {
    this.pixels = pixels;
    this.materials = materials;
    Subspace centred = Subspace.of(pixels, true);
    double offset = dot(centred.centre(), centred.centre());
    double total = Arrays.stream(centred.powers()).sum() + offset;
    double signal = Arrays.stream(centred.powers()).limit(materials).sum() + offset;
    boolean noisy =
        total > signal
            && (signal - total * materials / pixels.width()) / (total - signal)
                < Math.pow(10, 1.5) * materials;
    space = noisy ? centred : Subspace.of(pixels, false);
    reduced =
        IntStream.range(0, pixels.rows())
            .mapToObj(n -> reduce(n, noisy ? materials - 1 : materials))
            .toArray(double[][]::new);
    double longest =
        Math.sqrt(Arrays.stream(reduced).mapToDouble(x -> dot(x, x)).max().orElseThrow());
    double[] mean =
        IntStream.range(0, reduced[0].length)
            .mapToDouble(d -> Arrays.stream(reduced).mapToDouble(x -> x[d]).average().orElseThrow())
            .toArray();
    projected = new double[reduced.length][];
    for (int n = 0; n < reduced.length; n++) {
      double height = dot(reduced[n], mean);
      if (noisy) {
        projected[n] = Arrays.copyOf(reduced[n], materials);
        projected[n][materials - 1] = longest;
      } else {
        projected[n] = Arrays.stream(reduced[n]).map(x -> height > 0 ? x / height : 0).toArray();
      }
    }
  }

  private double[] reduce(int pixel, int dimensions) {
    double[] place = new double[dimensions];
    for (int d = 0; d < dimensions; d++) {
      for (int band = 0; band < pixels.width(); band++) {
        place[d] += space.directions()[d][band] * (pixels.at(pixel, band) - space.centre()[band]);
      }
    }
    return place;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /**
   * Returns a spectrum a material. They depend on the random directions, and can dip below zero.
   */
  public Matrix endmembers(SplittableRandom random) {
    return among(IntStream.range(0, pixels.rows()).toArray(), random);
  }

  /** Does the same with only some of the pixels to choose from. */
  Matrix among(int[] candidates, SplittableRandom random) {
    RealMatrix corners = new Array2DRowRealMatrix(materials, materials);
    corners.setEntry(materials - 1, 0, 1);
    List<float[]> found = new ArrayList<>();
    for (int k = 0; k < materials; k++) {
      RealVector any = new ArrayRealVector(random.doubles(materials).toArray());
      double[] direction =
          any.subtract(
                  corners.operate(new SingularValueDecomposition(corners).getSolver().solve(any)))
              .toArray();
      int farthest =
          Arrays.stream(candidates)
              .boxed()
              .max(Comparator.comparingDouble(n -> Math.abs(dot(direction, projected[n]))))
              .orElseThrow();
      corners.setColumn(k, projected[farthest]);
      double[] spectrum = space.centre().clone();
      for (int d = 0; d < reduced[farthest].length; d++) {
        for (int band = 0; band < spectrum.length; band++) {
          spectrum[band] += reduced[farthest][d] * space.directions()[d][band];
        }
      }
      found.add(Matrix.ofRow(spectrum).values());
    }
    return Matrix.ofRows(found);
  }
}
