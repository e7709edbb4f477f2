package dev.latentlens.data;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A dataset whose pictures are drawn when they are read, and so need no cache. */
public final class DrawnDataset implements Dataset {
  private static final long MOST_KEPT_BYTES = 256L << 20;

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

  /**
   * Returns a drawing that keeps its pictures for as long as there is memory, for one that is slow.
   */
  public static IntFunction<Picture> remembering(int count, IntFunction<Picture> drawing) {
    AtomicReferenceArray<@Nullable SoftReference<Picture>> kept = new AtomicReferenceArray<>(count);
    return item -> {
      Picture picture = Optional.ofNullable(kept.get(item)).map(SoftReference::get).orElse(null);
      if (picture == null) {
        picture = drawing.apply(item);
        if ((long) count * picture.shape().length() <= MOST_KEPT_BYTES) {
          kept.set(item, new SoftReference<>(picture));
        }
      }
      return picture;
    };
  }

  /** Draws each item from its picture in other data, whose true factors carry over. */
  public static Dataset from(
      Dataset base,
      Origin origin,
      DataOptions options,
      BiFunction<Integer, Picture, Picture> change) {
    Extended drawn =
        Extended.of(
            new DrawnDataset(
                origin,
                options,
                base.count(),
                base.columns(),
                item -> change.apply(item, base.picture(item))));
    return base.trueFactors()
        .map(factors -> drawn.with(factors.then(change), options.fit()))
        .orElse(drawn);
  }

  /** Makes one item for each combination of the factors, drawn from their levels. */
  public static Dataset grid(
      Origin origin, DataOptions options, List<Factor> grid, Function<int[], Picture> drawing) {
    int count = Factor.count(grid);
    return Extended.of(
            new DrawnDataset(
                origin,
                options,
                count,
                Factor.columns(grid, count),
                item -> drawing.apply(Factor.levels(grid, item))))
        .with(TrueFactors.ofGrid(grid, drawing), options.fit());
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
