package dev.latentlens.analysis.metric;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Resampler;
import dev.latentlens.task.Progress;
import java.util.ArrayList;
import java.util.List;

/** The trivial code that a model should beat: the picture itself, at 4×4 pixels. */
final class Thumbnails {
  static final String NAME = "4×4 thumbnails";

  private static final int SIDE = 4;

  private Thumbnails() {}

  static Picture of(Picture picture) {
    return Resampler.fit(
        picture, new PictureShape(SIDE, SIDE, picture.shape().channels()), DataOptions.Fit.SQUASH);
  }

  static Matrix codes(Dataset dataset, int[] items, Progress progress) {
    List<float[]> rows = new ArrayList<>();
    for (int item : items) {
      progress.report("Making thumbnails", rows.size(), items.length);
      rows.add(of(dataset.picture(item)).unit());
    }
    return Matrix.ofRows(rows);
  }
}
