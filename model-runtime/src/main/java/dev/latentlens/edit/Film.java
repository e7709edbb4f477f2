package dev.latentlens.edit;

import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Picture;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Recipe;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes rows of pictures as a still grid, or as a loop in which each row is one moving tile. */
public final class Film {
  /** Enough steps for a sweep to look smooth. */
  public static final int STEPS = 24;

  private static final int GAP = 2;
  private static final int LEAST_TILE_SIDE = 128;
  private static final int FRAME_MILLISECONDS = 60;

  private static final int MAX_EDIT_SIDE = 1280;
  private static final int MAX_STILL_PIXELS = 64_000_000;
  private static final int MAX_FILM_PIXELS = 16_000_000;

  private Film() {}

  /** Returns the side for edited photographs, which is less where there are very many. */
  public static int side(Path file, boolean sharp, int rows, int columns) {
    double pixels = isAnimated(file) ? MAX_FILM_PIXELS : MAX_STILL_PIXELS;
    return sharp ? (int) Math.min(MAX_EDIT_SIDE, Math.sqrt(pixels / rows / columns)) : Recipe.PLAIN;
  }

  public static boolean isAnimated(Path file) {
    return SafeFiles.extension(file).equals("gif");
  }

  /** Writes a PNG or, if the name ends in gif, a GIF that goes along the rows and back. */
  public static void write(Path file, List<List<Picture>> rows, Progress progress)
      throws IOException {
    if (!isAnimated(file)) {
      PictureWriter.writePng(file, Mosaic.of(rows, GAP));
      return;
    }
    int steps = rows.get(0).size();
    int magnification = Math.max(1, LEAST_TILE_SIDE / rows.get(0).get(0).shape().width());
    List<Picture> frames = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      int column = step;
      List<Picture> tiles =
          rows.stream().map(row -> row.get(column).magnified(magnification)).toList();
      frames.add(Mosaic.wrapped(tiles, (int) Math.ceil(Math.sqrt(2.0 * tiles.size())), GAP));
    }
    for (int step = steps - 2; step > 0; step--) {
      frames.add(frames.get(step));
    }
    PictureWriter.writeGif(file, frames, FRAME_MILLISECONDS, progress);
  }
}
