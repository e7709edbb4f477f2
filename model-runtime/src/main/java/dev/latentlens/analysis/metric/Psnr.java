package dev.latentlens.analysis.metric;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.Resampler;
import dev.latentlens.data.SplitNames;
import dev.latentlens.task.Progress;
import java.util.Arrays;
import java.util.List;

/** The peak signal-to-noise ratio of reconstructions, from the mean squared error of all pixels. */
final class Psnr extends Metric {
  private static final Measure RATIO =
      Measure.higher(
          "psnr",
          "How near reconstructions are to their pictures, in decibels. It flatters blur, so look at them too.");
  private static final Measure BASELINE =
      Measure.neutral("psnr_baseline", "The same for " + Thumbnails.NAME + ", enlarged again.");

  /** An exact reconstruction counts as 100 dB. */
  private static final double MIN_ERROR = 1e-10;

  private static final int BATCH = 16;

  Psnr() {
    super("psnr", "Reconstruction", List.of(RATIO, BASELINE));
  }

  @Override
  void fill(Sheet sheet, Trial trial, Progress progress) {
    Dataset dataset =
        trial
            .source
            .pictures()
            .filter(data -> data.cube().isEmpty())
            .orElseThrow(() -> new Inapplicable("it compares pictures, and there are none"));
    int[] held = trial.source.heldOut();
    int[] items =
        held.length > 0
            ? Arrays.copyOf(held, Math.min(held.length, trial.effort.test))
            : SplitNames.heldOut(dataset.columns(), dataset.count(), trial.effort.test);
    double error = 0;
    double trivial = 0;
    for (int first = 0; first < items.length; first += BATCH) {
      progress.report("Decoding", first, items.length);
      int[] batch = Arrays.copyOfRange(items, first, Math.min(items.length, first + BATCH));
      Matrix decoded = trial.source.reconstructions(batch);
      List<Picture> pictures = Arrays.stream(batch).mapToObj(dataset::picture).toList();
      Matrix sources = Matrix.ofRows(pictures.stream().map(Picture::unit).toList());
      Matrix blurred =
          Matrix.ofRows(
              pictures.stream()
                  .map(
                      picture ->
                          Resampler.fit(
                                  Thumbnails.of(picture), picture.shape(), DataOptions.Fit.SQUASH)
                              .unit())
                  .toList());
      for (int row = 0; row < batch.length; row++) {
        error += sources.meanSquaredGap(row, decoded) / items.length;
        trivial += sources.meanSquaredGap(row, blurred) / items.length;
      }
    }
    if (held.length == 0) {
      trial.remark(
          "this run does not say which items it held out, so psnr may count some that it was trained on");
    }
    sheet.compare(
        RATIO,
        decibels(error),
        BASELINE,
        decibels(trivial),
        Thumbnails.NAME,
        trial.source.isPretrained()
            ? "train the decoder longer, or try a size of 224"
            : "try more steps or more dimensions");
  }

  private static double decibels(double error) {
    return -10 * Math.log10(Math.max(MIN_ERROR, error));
  }
}
