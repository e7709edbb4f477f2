package dev.latentlens.analysis.metric;

import dev.latentlens.data.Column;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.nn.Weights;
import java.util.List;
import java.util.function.IntPredicate;

/** The learned states of a recording's first frames, one row a frame. */
public record Track(Recording recording, Matrix states) {
  public int count() {
    return states.rows();
  }

  /** Returns some of the recording's coordinates for these frames. */
  Matrix table(List<Column> coordinates) {
    if (coordinates.isEmpty()) {
      throw new Inapplicable("it needs the true states, and this recording has none");
    }
    Matrix table = recording.table(coordinates).slice(0, count());
    if (!new Weights(new int[0], table.values()).isFinite()) {
      throw new Inapplicable("some frames have no true state");
    }
    return table;
  }

  /** Splits the frames into every other episode and the rest, or one episode into its halves. */
  IntPredicate inFirstHalf() {
    return recording.episodeOf(count() - 1) == 0
        ? frame -> frame < count() / 2
        : frame -> recording.episodeOf(frame) % 2 == 0;
  }
}
