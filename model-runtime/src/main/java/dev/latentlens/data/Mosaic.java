package dev.latentlens.data;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Lays pictures out as one, each in the middle of a place that fits the largest. The rest is black.
 */
public final class Mosaic {
  private Mosaic() {}

  public static Picture of(List<List<Picture>> rows, int gap) {
    PictureShape tile =
        rows.stream()
            .flatMap(List::stream)
            .map(Picture::shape)
            .reduce(
                (a, b) ->
                    new PictureShape(
                        Math.max(a.height(), b.height()),
                        Math.max(a.width(), b.width()),
                        a.channels()))
            .orElseThrow();
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    PictureShape shape =
        new PictureShape(
            rows.size() * (tile.height() + gap) - gap,
            columns * (tile.width() + gap) - gap,
            tile.channels());
    byte[] pixels = new byte[shape.length()];

    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        PictureShape own = rows.get(row).get(column).shape();
        int line = own.width() * tile.channels();
        int top = row * (tile.height() + gap) + (tile.height() - own.height()) / 2;
        int left = column * (tile.width() + gap) + (tile.width() - own.width()) / 2;
        for (int y = 0; y < own.height(); y++) {
          int corner = (top + y) * shape.width() + left;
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
