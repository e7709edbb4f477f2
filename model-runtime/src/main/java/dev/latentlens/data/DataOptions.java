package dev.latentlens.data;

import com.google.gson.annotations.SerializedName;
import java.util.Locale;

/**
 * How to bring pictures to one shape.
 *
 * @param size the width, or {@link #OWN_SIZE} or {@link #TRAINING_SIZE}
 * @param height the height, if the size is a width
 * @param channels 1, 3, or {@link #OWN_CHANNELS} for colour if any picture has it
 * @param limit the most items to keep
 */
public record DataOptions(int size, int height, int channels, Fit fit, int limit) {
  public static final int OWN_SIZE = 0;

  /** A square of 64, or of the pictures' own shorter side if that is less, but at least 16. */
  public static final int TRAINING_SIZE = -1;

  public static final int OWN_CHANNELS = 0;

  /** What to do with a picture of other proportions. */
  public enum Fit {
    @SerializedName("crop")
    CROP,
    @SerializedName("pad")
    PAD,
    @SerializedName("squash")
    SQUASH;

    public static Fit named(String name) {
      return valueOf(name.toUpperCase(Locale.ROOT));
    }
  }

  /** Asks for squares, and for every item. */
  public DataOptions(int size, int channels, Fit fit) {
    this(size, size, channels, fit, Integer.MAX_VALUE);
  }

  public static DataOptions exactly(PictureShape shape, Fit fit) {
    return new DataOptions(shape.width(), shape.height(), shape.channels(), fit, Integer.MAX_VALUE);
  }

  public DataOptions withLimit(int items) {
    return new DataOptions(size, height, channels, fit, items);
  }

  public DataOptions withChannels(int depth) {
    return new DataOptions(size, height, depth, fit, limit);
  }

  /** Returns the options that training uses unless told otherwise. */
  public static DataOptions forTraining() {
    return new DataOptions(TRAINING_SIZE, OWN_CHANNELS, Fit.CROP);
  }

  public PictureShape shapeFor(PictureShape own) {
    int depth = channels == OWN_CHANNELS ? own.channels() : channels;
    if (size == OWN_SIZE) {
      return new PictureShape(own.height(), own.width(), depth);
    }
    int side =
        size == TRAINING_SIZE
            ? Math.max(16, Math.min(64, Math.min(own.height(), own.width())))
            : size;
    return new PictureShape(size == TRAINING_SIZE ? side : height, side, depth);
  }
}
