package dev.latentlens.data;

import dev.latentlens.task.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Datasets made of the two views that some data has of each item. */
public final class Views {

  private Views() {}

  /**
   * Says why two views' files, in order, are not pairs: each must have a namesake, whatever its
   * folder and ending.
   */
  public static Optional<String> mismatch(List<String> first, List<String> second) {
    UnaryOperator<String> stem = name -> name.replaceFirst("^.*/", "").replaceFirst("\\.\\w+$", "");
    int shared = Math.min(first.size(), second.size());
    int row =
        IntStream.range(0, shared)
            .filter(i -> !stem.apply(first.get(i)).equals(stem.apply(second.get(i))))
            .findFirst()
            .orElse(shared);
    if (first.size() != second.size()) {
      List<String> longer = first.size() > second.size() ? first : second;
      return Optional.of(
          "the views are unequal: the first has "
              + first.size()
              + " pictures and the second "
              + second.size()
              + ", so that "
              + longer.get(row)
              + " has no partner");
    }
    return row == shared
        ? Optional.empty()
        : Optional.of(
            "the views are not paired: "
                + first.get(row)
                + " stands where the second has "
                + second.get(row));
  }

  /** Returns the second view as a dataset of its own, with its columns under the plain names. */
  public static Dataset second(Dataset dataset) {
    return Extended.of(
            dataset
                .secondView()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            dataset.origin().spec().source() + ": has only one view")))
        .with(Blocks.swapped(dataset.columns()));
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
