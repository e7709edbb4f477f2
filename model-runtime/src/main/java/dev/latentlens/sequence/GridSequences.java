package dev.latentlens.sequence;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.FactorGrid;
import dev.latentlens.data.Picture;
import dev.latentlens.task.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Walks up one factor of a grid from its lowest value, with an item's other factors held. */
public final class GridSequences implements Sequences {

  private final Dataset dataset;
  private final FactorGrid grid;
  private final int[] walked;
  private final int steps;

  GridSequences(SequencePlan plan, Dataset dataset) {
    this.dataset = dataset;
    grid =
        gridOf(dataset)
            .orElseThrow(
                () -> new BadInputException(dataset.origin().spec().source() + ": " + lack()));
    if (grid.filled() != dataset.count()) {
      throw new BadInputException(
          dataset.origin().spec().source() + ": " + lack() + ", and some are missing");
    }
    steps = plan.steps();
    walked =
        plan.names().stream()
            .mapToInt(
                name ->
                    grid.names()
                        .indexOf(
                            Columns.named(name, FactorGrid.factorsAmong(dataset.columns())).name()))
            .toArray();
  }

  public static String lack() {
    return "sequences of factors need an item for every combination of the factors' values";
  }

  /**
   * Returns the dataset's factors as a grid, if there are as many items as combinations of them.
   */
  public static Optional<FactorGrid> gridOf(Dataset dataset) {
    List<Column> factors = FactorGrid.factorsAmong(dataset.columns());
    // Each column has counted its classes once and for all, so the wizard can ask this at every
    // keystroke.
    boolean whole =
        factors.size() > 1
            && factors.stream()
                    .mapToDouble(column -> column.classes().size())
                    .reduce(1, (a, b) -> a * b)
                == dataset.count();
    return whole ? Optional.of(new FactorGrid(factors)) : Optional.empty();
  }

  private int at(int item, int transformation, IntUnaryOperator level) {
    int[] levels = grid.levels(item);
    levels[walked[transformation]] = level.applyAsInt(levels[walked[transformation]]);
    return grid.pick(levels, new SplittableRandom(0));
  }

  @Override
  public Picture frame(int item, int transformation, int step) {
    return dataset.picture(at(item, transformation, own -> step));
  }

  @Override
  public List<Picture> onwards(Picture picture, int item, int transformation) {
    return item < 0
        ? List.of(picture)
        : IntStream.rangeClosed(0, steps)
            .map(step -> at(item, transformation, own -> own + step))
            .takeWhile(found -> found != FactorGrid.NONE)
            .mapToObj(dataset::picture)
            .toList();
  }

  @Override
  public boolean startsAt(int item, int transformation) {
    return item < 0 || grid.levels(item)[walked[transformation]] == 0;
  }
}
