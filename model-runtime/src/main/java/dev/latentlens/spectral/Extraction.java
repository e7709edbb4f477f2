package dev.latentlens.spectral;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.cube.Bundles;
import dev.latentlens.task.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The two ways of finding many examples of each material among an image's pixels. */
public final class Extraction {
  private static final double SUBSET_SHARE = 0.0025;
  private static final int ROUNDS = 30;

  private Extraction() {}

  /**
   * Takes the pixels nearest to each spectrum, in their own order.
   *
   * @param within the largest angle, or 0 to take the {@code count} nearest
   * @param brightness how much the mean squared difference counts beside one minus the cosine
   */
  public static List<Matrix> byAngle(
      Matrix pixels, Matrix spectra, int count, double within, double brightness) {
    List<Matrix> bundles = new ArrayList<>();
    for (int k = 0; k < spectra.rows(); k++) {
      double[] distances = new double[pixels.rows()];
      for (int n = 0; n < distances.length; n++) {
        double squares = 0;
        for (int band = 0; brightness > 0 && band < pixels.width(); band++) {
          squares += Math.pow(pixels.at(n, band) - spectra.at(k, band), 2);
        }
        distances[n] =
            1 - Angles.cosine(pixels, n, spectra, k) + brightness * squares / pixels.width();
      }
      long kept =
          within > 0
              ? Arrays.stream(distances)
                  .filter(distance -> distance <= 1 - Math.cos(within))
                  .count()
              : count;
      if (kept == 0) {
        throw new BadInputException(
            "no pixel is within "
                + within
                + " radians of material "
                + (k + 1)
                + "; raise bundle_angle");
      }
      bundles.add(
          pixels.select(
              IntStream.range(0, distances.length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(n -> distances[n]))
                  .limit(kept)
                  .mapToInt(Integer::intValue)
                  .sorted()
                  .toArray()));
    }
    return bundles;
  }

  /**
   * Runs VCA on {@code count} small subsets, and groups what it finds by cosine k-means (Somers et
   * al., 2012). The groups start at {@code spectra}, and are matched to them one to one.
   */
  public static List<Matrix> byBatchVca(
      Matrix pixels, Matrix spectra, int count, SplittableRandom random) {
    int materials = spectra.rows();
    Vca vca = new Vca(pixels, materials);
    int size = Math.max(6 * materials, (int) (SUBSET_SHARE * pixels.rows()));
    List<float[]> rows = new ArrayList<>();
    for (int subset = 0; subset < count; subset++) {
      Matrix corners = vca.among(random.ints(size, 0, pixels.rows()).toArray(), random);
      IntStream.range(0, materials).mapToObj(corners::row).forEach(rows::add);
    }
    Matrix found = Matrix.ofRows(rows);
    Matrix centres = spectra;
    List<Matrix> groups = List.of();
    for (int round = 0; round < ROUNDS; round++) {
      groups = nearest(found, centres);
      centres = new Bundles(List.of(), groups).means();
    }
    return Arrays.stream(Angles.match(spectra, centres)).mapToObj(groups::get).toList();
  }

  /** A centre that nothing is nearest to is its own group. */
  private static List<Matrix> nearest(Matrix found, Matrix centres) {
    Map<Integer, List<float[]>> groups = new HashMap<>();
    for (int n = 0; n < found.rows(); n++) {
      int row = n;
      groups
          .computeIfAbsent(
              IntStream.range(0, centres.rows())
                  .boxed()
                  .max(Comparator.comparingDouble(k -> Angles.cosine(found, row, centres, k)))
                  .orElseThrow(),
              unused -> new ArrayList<>())
          .add(found.row(n));
    }
    return IntStream.range(0, centres.rows())
        .mapToObj(k -> Matrix.ofRows(groups.getOrDefault(k, List.of(centres.row(k)))))
        .toList();
  }
}
