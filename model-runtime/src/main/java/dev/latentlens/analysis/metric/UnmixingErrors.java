package dev.latentlens.analysis.metric;

import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How near an unmixing is to the image, and to a reference whose materials were matched to its own.
 */
public final class UnmixingErrors extends Metric {
  private static final Measure ABUNDANCES =
      Measure.lower(
          "abundance_rmse",
          "The root mean squared error of the abundances, over all pixels and materials.");
  private static final Measure RELATIVE =
      Measure.lower(
          "abundance_nrmse", "The norm of that error, over the norm of the reference abundances.");
  private static final Measure SPECTRA =
      Measure.lower(
          "spectra_nrmse", "The same for each pixel's own version of each material's spectrum.");
  private static final Measure IMAGE =
      Measure.lower("image_nrmse", "The same for the reconstructed image. It needs no reference.");
  private static final Measure ANGLE =
      Measure.lower(
          "spectral_angle",
          "The mean angle, in radians, between a material's average spectrum and the reference's.");

  /** Adds up how far estimates are from true values. Those that are not known are passed over. */
  public static final class Gap {
    private double error;
    private double truth;
    private long count;

    public void add(float[] estimates, float[] known) {
      for (int i = 0; i < known.length; i++) {
        if (!Float.isNaN(known[i])) {
          double gap = (double) estimates[i] - known[i];
          error += gap * gap;
          truth += (double) known[i] * known[i];
          count++;
        }
      }
    }
  }

  /**
   * What was measured.
   *
   * @param abundances one for each material
   * @param lack why anything that is empty is
   */
  public record Measured(
      List<String> materials,
      List<Gap> abundances,
      Gap spectra,
      Gap image,
      double[] angles,
      String lack) {}

  UnmixingErrors() {
    super("unmixing", "Unmixing", List.of(ABUNDANCES, RELATIVE, SPECTRA, IMAGE, ANGLE));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Measured found = trial.source.unmixing(progress);
    ToDoubleFunction<ToDoubleFunction<Gap>> total =
        part -> found.abundances.stream().mapToDouble(part).sum();
    Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
    if (total.applyAsDouble(gap -> (double) gap.count) > 0) {
      double error = total.applyAsDouble(gap -> gap.error);
      sheet.put(ABUNDANCES, Math.sqrt(error / total.applyAsDouble(gap -> (double) gap.count)));
      sheet.put(RELATIVE, Math.sqrt(error / total.applyAsDouble(gap -> gap.truth)));
      columns.put(
          "abundance RMSE",
          k ->
              Math.sqrt(
                  found.abundances.get(k).error / Math.max(1, found.abundances.get(k).count)));
    }
    if (found.angles.length > 0) {
      sheet.put(SPECTRA, Math.sqrt(found.spectra.error / found.spectra.truth));
      sheet.put(ANGLE, Arrays.stream(found.angles).average().orElseThrow());
      columns.put("angle", k -> found.angles[k]);
    }
    sheet.put(IMAGE, Math.sqrt(found.image.error / found.image.truth));
    if (!columns.isEmpty()) {
      sheet.show(
          new Outcome.Table(
              "The errors of each material.",
              List.copyOf(columns.keySet()),
              IntStream.range(0, found.materials.size())
                  .mapToObj(
                      k ->
                          columns.values().stream()
                              .mapToDouble(column -> column.applyAsDouble(k))
                              .toArray())
                  .toArray(double[][]::new),
              found.materials));
    }
    if (columns.size() < 2) {
      throw new Inapplicable(found.lack);
    }
  }
}
