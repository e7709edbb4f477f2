package dev.latentlens.sequence;

import dev.latentlens.data.Picture;
import java.io.ByteArrayOutputStream;
import java.util.List;

/**
 * For each item and transformation, the frames from 0 to the plan's steps. Safe on several threads.
 */
public interface Sequences {
  /** Returns a frame of the sequence that training makes of an item. */
  Picture frame(int item, int transformation, int step);

  /**
   * Returns what truly follows from a picture itself, starting with it, as far as that is known.
   *
   * @param item the picture's item, or a negative number if it is from outside the data
   */
  List<Picture> onwards(Picture picture, int item, int transformation);

  /** Tells whether training starts this transformation from pictures like an item. */
  boolean startsAt(int item, int transformation);

  /** Lays one frame of each of some sequences one after another. */
  default byte[] frames(int[] items, int[] transformations, int step) {
    ByteArrayOutputStream pixels = new ByteArrayOutputStream();
    for (int row = 0; row < items.length; row++) {
      pixels.writeBytes(frame(items[row], transformations[row], step).pixels());
    }
    return pixels.toByteArray();
  }
}
