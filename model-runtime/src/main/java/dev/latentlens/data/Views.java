package dev.latentlens.data;

import dev.latentlens.task.BadInputException;
import java.util.List;
import java.util.Optional;

/** Datasets made of the two views that some data has of each item. */
public final class Views {
  private record Paired(Dataset first, Dataset second) implements Dataset {
    @Override
    public Origin origin() {
      return first.origin();
    }

    @Override
    public int count() {
      return first.count();
    }

    @Override
    public PictureShape shape() {
      return first.shape();
    }

    @Override
    public List<Column> columns() {
      return first.columns();
    }

    @Override
    public void read(int item, byte[] into, int offset) {
      first.read(item, into, offset);
    }

    @Override
    public Optional<Dataset> secondView() {
      return Optional.of(second);
    }
  }

  private Views() {}

  /** Gives a dataset a second view, of the same count and shape. */
  public static Dataset paired(Dataset first, Dataset second) {
    return new Paired(first, second);
  }

  /** Returns the shape of two pictures side by side. */
  public static PictureShape doubled(PictureShape one) {
    return new PictureShape(one.height(), 2 * one.width(), one.channels());
  }

  /**
   * Returns each item as one picture, with the first view on the left and the second on the right.
   */
  public static Dataset sideBySide(Dataset first) {
    Dataset second =
        first
            .secondView()
            .orElseThrow(
                () ->
                    new BadInputException(
                        first.origin().spec().source()
                            + ": has one camera, and the model takes two"));

    return new DrawnDataset(
        first.origin(),
        DataOptions.exactly(doubled(first.shape()), DataOptions.Fit.CROP),
        first.count(),
        first.columns(),
        item -> Mosaic.of(List.of(List.of(first.picture(item), second.picture(item))), 0));
  }
}
