package dev.latentlens.data;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A dataset whose pictures are drawn when they are read, and so need no cache. */
public final class DrawnDataset implements Dataset {
  private final Origin origin;
  private final DataOptions options;
  private final PictureShape shape;
  private final int count;
  private final List<Column> columns;
  private final IntFunction<Picture> drawing;

  /** Wraps a drawing, which may be of any size and must be safe on several threads. */
  public DrawnDataset(
      Origin origin,
      DataOptions options,
      int count,
      List<Column> columns,
      IntFunction<Picture> drawing) {
    this.origin = origin;
    this.options = options;
    this.count = Math.min(count, options.limit());
    int kept = this.count;
    this.columns =
        columns.stream()
            .map(column -> column.count() == kept ? column : column.rearranged(kept, item -> item))
            .toList();
    this.drawing = drawing;
    shape = options.shapeFor(origin.ownShape());
  }

  /** Makes one item for each combination of the factors, drawn from their levels. */
  public static Dataset grid(
      Origin origin, DataOptions options, List<Factor> grid, Function<int[], Picture> drawing) {
    int count = Factor.count(grid);
    return new DrawnDataset(
        origin,
        options,
        count,
        Factor.columns(grid, count),
        item -> drawing.apply(Factor.levels(grid, item)));
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public PictureShape shape() {
    return shape;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public void read(int item, byte[] into, int offset) {
    System.arraycopy(
        Resampler.fit(drawing.apply(item), shape, options.fit()).pixels(),
        0,
        into,
        offset,
        shape.length());
  }
}
