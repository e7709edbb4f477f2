package dev.latentlens.selection;

import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.codes.CodeTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Some items in an order, as a gallery, a table or a file has them. */
public record Listing(int[] items) {
  public static Listing of(BitSet items) {
    return new Listing(items.stream().toArray());
  }

  /** Sorts by a column. Missing values go last either way, and equal ones keep their order. */
  public Listing sorted(Column column, boolean descending) {
    double[] values =
        Arrays.stream(items)
            .mapToDouble(column::value)
            .map(value -> descending ? -value : value)
            .toArray();
    double[] ascending = values.clone();
    Arrays.sort(ascending);
    // A value's place among the sorted ones fits in a long beside the row, which avoids boxing.
    long[] keys =
        IntStream.range(0, items.length)
            .mapToLong(i -> (long) Arrays.binarySearch(ascending, values[i]) << 32 | i)
            .toArray();
    Arrays.sort(keys);
    return new Listing(Arrays.stream(keys).mapToInt(key -> items[(int) key]).toArray());
  }

  public Listing reversed() {
    return new Listing(
        IntStream.range(0, items.length).map(i -> items[items.length - 1 - i]).toArray());
  }

  /** Writes a CSV or TSV file of each item's number and columns, its file name among them. */
  public void write(Path file, List<Column> columns) throws IOException {
    List<Column> all =
        new ArrayList<>(
            List.of(Column.numbers("item", Arrays.stream(items).asDoubleStream().toArray())));
    columns.forEach(column -> all.add(column.rearranged(items.length, row -> items[row])));
    new CodeTable(new Matrix(items.length, 0, new float[0]), Columns.distinctlyNamed(all))
        .write(file, "");
  }
}
