package dev.latentlens.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The factors of paired views, sorted by how they carry over from the first view to the second.
 * Only numbers that vary in the first view are in a block.
 *
 * @param content those that are equal in both views
 * @param style those that change, but vary in both
 * @param specific those that the second view does not have, or has fixed
 */
public record Blocks(List<Column> content, List<Column> style, List<Column> specific) {
  /** Ends the name of a column that describes the second view. */
  public static final String SECOND = "_view2";

  private static final int MOST_ROWS = 2000;

  public static boolean areIn(List<Column> columns) {
    return columns.stream().anyMatch(Blocks::isSecond);
  }

  static boolean isSecond(Column column) {
    return column.name().endsWith(SECOND);
  }

  public static Blocks of(List<Column> columns) {
    Blocks blocks = new Blocks(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Column column : areIn(columns) ? columns : List.<Column>of()) {
      if (column.kind() == Column.Kind.NUMBER
          && FactorGrid.isFactor(column)
          && !isSecond(column)
          && varies(column)) {
        Optional<Column> twin =
            columns.stream()
                .filter(other -> other.name().equals(column.name() + SECOND))
                .findFirst()
                .filter(Blocks::varies);
        (twin.isEmpty()
                ? blocks.specific
                : rows(column).allMatch(row -> column.value(row) == twin.get().value(row))
                    ? blocks.content
                    : blocks.style)
            .add(column);
      }
    }
    return blocks;
  }

  private static IntStream rows(Column column) {
    return IntStream.range(0, Math.min(MOST_ROWS, column.count()));
  }

  private static boolean varies(Column column) {
    return rows(column).anyMatch(row -> column.value(row) != column.value(0));
  }

  /** Returns the columns with the two views' parts exchanged. */
  public static List<Column> swapped(List<Column> columns) {
    return !areIn(columns)
        ? columns
        : columns.stream()
            .map(
                column ->
                    isSecond(column)
                        ? column.renamed(
                            column.name().substring(0, column.name().length() - SECOND.length()))
                        : FactorGrid.isFactor(column)
                                || columns.stream()
                                    .anyMatch(other -> other.name().equals(column.name() + SECOND))
                            ? column.renamed(column.name() + SECOND)
                            : column)
            .toList();
  }
}
