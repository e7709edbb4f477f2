package dev.latentlens.data;

import dev.latentlens.files.Json;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** One entry of the cache: an index, the pixels as bytes, and the columns as doubles. */
final class CachedDataset implements Dataset {
  static final String INDEX = "index.json";
  static final String PIXELS = "pixels.bin";
  static final String COLUMNS = "columns.bin";

  record ColumnIndex(String name, Column.Kind kind, List<String> levels, boolean numbered) {}

  /** With {@code paired}, the pixels of each item are followed by those of its second view. */
  record Index(
      Origin origin, DataOptions options, int count, List<ColumnIndex> columns, boolean paired) {
    Index {
      Json.require(origin, "origin");
      Json.require(options, "options");
      Json.require(columns, "columns");
    }

    PictureShape shape() {
      return options.shapeFor(origin.ownShape());
    }

    boolean serves(DataOptions wanted) {
      return wanted.shapeFor(origin.ownShape()).equals(shape())
          && wanted.fit() == options.fit()
          && wanted.limit() == options.limit();
    }
  }

  private final Index index;
  private final PictureShape shape;
  private final List<Column> columns;
  private final List<ByteBuffer> segments = new ArrayList<>();
  private final int itemsPerSegment;

  static Index readIndex(Path folder) throws IOException {
    return Json.read(folder.resolve(INDEX), Index.class);
  }

  CachedDataset(Path folder, Index index) throws IOException {
    this.index = index;
    shape = index.shape();
    int count = index.count();
    long length = stride();
    // One mapping cannot pass 2 GB.
    itemsPerSegment = (int) (Integer.MAX_VALUE / length);
    try (FileChannel pixels = openWhole(folder.resolve(PIXELS), count * length)) {
      for (long first = 0; first < count; first += itemsPerSegment) {
        segments.add(
            pixels.map(
                FileChannel.MapMode.READ_ONLY,
                first * length,
                Math.min(itemsPerSegment, count - first) * length));
      }
    }
    List<Column> read = new ArrayList<>();
    long columnBytes = (long) count * Double.BYTES;
    try (FileChannel file =
        openWhole(folder.resolve(COLUMNS), columnBytes * index.columns().size())) {
      for (ColumnIndex column : index.columns()) {
        DoubleBuffer values =
            file.map(FileChannel.MapMode.READ_ONLY, read.size() * columnBytes, columnBytes)
                .asDoubleBuffer();
        read.add(
            new Column(
                column.name(),
                column.kind(),
                column.levels(),
                count,
                values::get,
                column.numbered()));
      }
    }
    columns = List.copyOf(read);
  }

  static FileChannel openWhole(Path file, long size) throws IOException {
    if (Files.size(file) != size) {
      throw new EOFException(file.toString());
    }
    return FileChannel.open(file);
  }

  @Override
  public Origin origin() {
    return index.origin();
  }

  @Override
  public int count() {
    return index.count();
  }

  @Override
  public PictureShape shape() {
    return shape;
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  private int stride() {
    return shape.length() * (index.paired() ? 2 : 1);
  }

  @Override
  public void read(int item, byte[] into, int offset) {
    read(item, 0, into, offset);
  }

  private void read(int item, int skip, byte[] into, int offset) {
    segments
        .get(item / itemsPerSegment)
        .get(item % itemsPerSegment * stride() + skip, into, offset, shape.length());
  }

  @Override
  public Optional<Dataset> secondView() {
    IntFunction<Picture> second =
        item -> {
          byte[] pixels = new byte[shape.length()];
          read(item, pixels.length, pixels, 0);
          return new Picture(shape, pixels);
        };
    return index.paired()
        ? Optional.of(
            new DrawnDataset(
                origin(),
                DataOptions.exactly(shape, DataOptions.Fit.CROP),
                count(),
                columns,
                second))
        : Optional.empty();
  }
}
