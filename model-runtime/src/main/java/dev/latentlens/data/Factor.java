package dev.latentlens.data;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One axis of a grid of items. */
public record Factor(String name, int size, List<String> names, IntToDoubleFunction value) {
  /** Returns a factor whose values are 0, 1, 2 and so on. */
  public static Factor counted(String name, int size) {
    return new Factor(name, size, List.of(), level -> level);
  }

  public static Factor valued(String name, int size, IntToDoubleFunction value) {
    return new Factor(name, size, List.of(), value);
  }

  public static Factor named(String name, String... names) {
    return new Factor(name, names.length, List.of(names), level -> level);
  }

  /** Returns a factor of classes that have numbers but no names and no order. */
  public static Factor classes(String name, int size) {
    return named(name, IntStream.range(0, size).mapToObj(Integer::toString).toArray(String[]::new));
  }

  public static int count(List<Factor> grid) {
    return grid.stream().mapToInt(Factor::size).reduce(1, Math::multiplyExact);
  }

  /** Returns an item's level of each factor. The last factor changes fastest. */
  public static int[] levels(List<Factor> grid, int item) {
    int[] levels = new int[grid.size()];
    for (int f = levels.length - 1; f >= 0; f--) {
      levels[f] = item % grid.get(f).size();
      item /= grid.get(f).size();
    }
    return levels;
  }

  /** Returns the columns of the first {@code count} items of a grid. */
  public static List<Column> columns(List<Factor> grid, int count) {
    return IntStream.range(0, grid.size())
        .mapToObj(
            f -> {
              Factor factor = grid.get(f);
              int stride = count(grid.subList(f + 1, grid.size()));
              IntToDoubleFunction values =
                  item -> factor.value().applyAsDouble(item / stride % factor.size());
              return factor.names().isEmpty()
                  ? new Column(factor.name(), Column.Kind.NUMBER, List.of(), count, values)
                  : Column.numbered(factor.name(), factor.names(), count, values);
            })
        .toList();
  }
}
