package dev.latentlens.data;

import java.util.List;
import java.util.Optional;

/** Pictures of one shape, with columns that describe them. Safe to read from several threads. */
public interface Dataset {
  /**
   * What the items are. Sounds are seen as spectrograms and spectra as graphs; bare codes have no
   * pictures.
   */
  enum Medium {
    PICTURES,
    SOUNDS,
    SPECTRA,
    NONE
  }

  /**
   * Where a dataset came from.
   *
   * @param spec with absolute paths
   * @param fingerprint names the content: it survives a move or a copy, but not an edit
   * @param ownShape the pictures' commonest size before they were resized
   * @param warnings what else the user should know, such as rows that match no picture
   */
  record Origin(
      DataSpec spec,
      String fingerprint,
      PictureShape ownShape,
      Medium medium,
      List<Skipped> skipped,
      List<String> warnings) {
    public static Origin drawn(DataSpec spec, String fingerprint, PictureShape shape) {
      return new Origin(spec, fingerprint, shape, Medium.PICTURES, List.of(), List.of());
    }
  }

  Origin origin();

  int count();

  PictureShape shape();

  List<Column> columns();

  /** Copies one item's pixels to {@code into}, starting at {@code offset}. */
  void read(int item, byte[] into, int offset);

  /** Returns the same items as another camera saw them, if one did. */
  default Optional<Dataset> secondView() {
    return Optional.empty();
  }

  /** Returns the causes of its pictures, if it is generated from some that can be set. */
  default Optional<TrueFactors> trueFactors() {
    return Optional.empty();
  }

  /** Returns the spectral image whose pixels the items are, if they are. */
  default Optional<Cube> cube() {
    return Optional.empty();
  }

  /** Returns this dataset as something else that it can do, such as {@link Originals}. */
  default <C> Optional<C> as(Class<C> capability) {
    return capability.isInstance(this) ? Optional.of(capability.cast(this)) : Optional.empty();
  }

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

  /** Returns an item's file, or else its first text, or else its number. */
  default String nameOf(int item) {
    return column(Column.PATH)
        .or(
            () ->
                columns().stream().filter(column -> column.kind() == Column.Kind.TEXT).findFirst())
        .map(names -> names.text(item))
        .filter(name -> !name.isEmpty())
        .orElse("item " + item);
  }
}
