package dev.latentlens.sequence;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Picture;
import dev.latentlens.files.Json;
import java.util.Arrays;
import java.util.List;

/**
 * Which sequences a dataset is turned into. It is stored in the run.
 *
 * @param ofFactors whether the names are columns of a grid, and not transformations of a picture
 * @param steps the frames after the first
 * @param reddened whether grey pictures are put in the red channel, to give them a hue to turn
 */
public record SequencePlan(boolean ofFactors, List<String> names, int steps, boolean reddened) {
  public SequencePlan {
    Json.require(names, "names");
    if (names.isEmpty() || steps < 1) {
      throw new IllegalArgumentException("the sequences have no length");
    }
  }

  /** Returns the data as the sequences start from it. */
  public Dataset prepared(Dataset dataset) {
    if (!reddened) {
      return dataset;
    }
    return DrawnDataset.from(
        dataset,
        dataset.origin(),
        DataOptions.exactly(dataset.shape(), DataOptions.Fit.CROP),
        (item, picture) -> {
          byte[] pixels = picture.pixels().clone();
          for (int i = 0; i < pixels.length; i += 3) {
            Arrays.fill(pixels, i + 1, i + 3, (byte) 0);
          }
          return new Picture(picture.shape(), pixels);
        });
  }

  /** Takes data that has been {@link #prepared}. */
  public Sequences of(Dataset dataset) {
    return ofFactors ? new GridSequences(this, dataset) : new WarpedSequences(this, dataset);
  }
}
