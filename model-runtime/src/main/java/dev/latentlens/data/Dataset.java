package dev.latentlens.data;

import java.util.List;
import java.util.Optional;

/** Pictures of one shape, with columns that describe them. Safe to read from several threads. */
public interface Dataset {
  /**
   * Where a dataset came from.
   *
   * @param source an absolute path, or {@code builtin:NAME}
   * @param fingerprint names the content: it survives a move or a copy, but not an edit
   * @param ownShape the pictures' commonest size before they were resized
   */
  record Origin(String source, String fingerprint, PictureShape ownShape, List<Skipped> skipped) {}

  Origin origin();

  int count();

  PictureShape shape();

  List<Column> columns();

  /** Copies one item's pixels to {@code into}, starting at {@code offset}. */
  void read(int item, byte[] into, int offset);

  /** Returns the pixels of several items, one after another. */
  default byte[] read(int[] items) {
    int length = shape().length();
    byte[] pixels = new byte[Math.multiplyExact(items.length, length)];
    for (int i = 0; i < items.length; i++) {
      read(items[i], pixels, i * length);
    }
    return pixels;
  }

  default Picture picture(int item) {
    return new Picture(shape(), read(new int[] {item}));
  }

  default Optional<Column> column(String name) {
    return columns().stream().filter(column -> column.name().equals(name)).findFirst();
  }

  /** Returns an item's file name, or its number if it has no file. */
  default String nameOf(int item) {
    return column(Column.PATH).map(path -> path.text(item)).orElse("item " + item);
  }
}
