package dev.latentlens.sequence;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Picture;
import java.util.List;
import java.util.stream.IntStream;

/** Each picture of a dataset, put through a {@link Transformation}. */
final class WarpedSequences implements Sequences {
  private final List<Transformation> transformations;
  private final int steps;
  private final Dataset dataset;

  WarpedSequences(SequencePlan plan, Dataset dataset) {
    transformations = plan.names().stream().map(Transformation::named).toList();
    steps = plan.steps();
    this.dataset = dataset;
  }

  @Override
  public Picture frame(int item, int transformation, int step) {
    return transformations.get(transformation).apply(dataset.picture(item), step);
  }

  @Override
  public List<Picture> onwards(Picture picture, int item, int transformation) {
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> transformations.get(transformation).apply(picture, step))
        .toList();
  }

  @Override
  public boolean startsAt(int item, int transformation) {
    return true;
  }
}
