package dev.latentlens.data;

import java.util.List;
import java.util.stream.IntStream;

/** Lays pictures of one shape out as one. Gaps and empty places are black. */
public final class Mosaic {
  private Mosaic() {}

  public static Picture of(List<List<Picture>> rows, int gap) {
    PictureShape tile = rows.get(0).get(0).shape();
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    PictureShape shape =
        new PictureShape(
            rows.size() * (tile.height() + gap) - gap,
            columns * (tile.width() + gap) - gap,
            tile.channels());
    byte[] pixels = new byte[shape.length()];
    int line = tile.width() * tile.channels();
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        for (int y = 0; y < tile.height(); y++) {
          int corner =
              (row * (tile.height() + gap) + y) * shape.width() + column * (tile.width() + gap);
          System.arraycopy(
              rows.get(row).get(column).pixels(), y * line, pixels, corner * tile.channels(), line);
        }
      }
    }
    return new Picture(shape, pixels);
  }

  /** Fills rows of a given length, one after another. */
  public static Picture wrapped(List<Picture> pictures, int columns, int gap) {
    return of(rows(pictures, columns), gap);
  }

  /** Cuts a list into rows of a given length. The last may be shorter. */
  public static <T> List<List<T>> rows(List<T> all, int columns) {
    return IntStream.iterate(0, first -> first < all.size(), first -> first + columns)
        .mapToObj(first -> all.subList(first, Math.min(all.size(), first + columns)))
        .toList();
  }
}
