package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Factor;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Knows the published array files by their arrays and counts, and names their factors. */
final class ArrayBenchmarks {
  private static final List<Factor> MPI3D =
      List.of(
          Factor.named("object_color", "white", "green", "red", "blue", "brown", "olive"),
          Factor.named(
              "object_shape", "cone", "cube", "cylinder", "hexagonal", "pyramid", "sphere"),
          Factor.counted("object_size", 2),
          Factor.named("camera_height", "top", "centre", "bottom"),
          Factor.named("background_color", "purple", "sea green", "salmon"),
          Factor.counted("horizontal_axis", 40),
          Factor.counted("vertical_axis", 40));

  /** The early toy and realistic releases, and the complex set. */
  private static final List<Factor> MPI3D_SMALL =
      Stream.concat(
              Stream.of(Factor.classes("object_color", 4), Factor.classes("object_shape", 4)),
              MPI3D.stream().skip(2))
          .toList();

  private ArrayBenchmarks() {}

  static List<Column> columns(ArrayFile file, int count, PictureShape shape) throws IOException {
    List<Column> classes = matrix(file, count, "latents_classes", "latents/classes");
    List<Column> values = matrix(file, count, "latents_values", "latents/values");
    if (classes.size() == 6) {
      // The first column is the colour, which is always white.
      List<Column> columns =
          new ArrayList<>(
              numbers(
                  (values.size() == 6 ? values : classes).subList(2, 6),
                  "scale",
                  "orientation",
                  "posX",
                  "posY"));
      columns.add(0, numbered("shape", classes.get(1), "square", "ellipse", "heart"));
      return columns;
    }
    List<Column> labels = matrix(file, count, "labels");
    if (labels.size() == 6
        && file.named("images").isPresent()
        && shape.equals(new PictureShape(64, 64, 3))) {
      List<Column> columns =
          new ArrayList<>(
              numbers(
                  labels, "floor_hue", "wall_hue", "object_hue", "scale", "shape", "orientation"));
      columns.set(4, numbered("shape", labels.get(4), "cube", "cylinder", "sphere", "capsule"));
      return columns;
    }
    List<Column> latents =
        file.named("imgs").isPresent() ? matrix(file, count, "latents") : List.of();
    if (latents.size() == 3 || latents.size() == 5) {
      return teapots(latents);
    }
    List<Column> columns = new ArrayList<>();
    for (StoredArray array : file.arrays()) {
      columns.addAll(array.columns(count));
    }
    int[] groups = file.named("imgs").map(StoredArray::shape).orElse(new int[0]);
    if (groups.length == 5) {
      columns.add(
          new Column(
              "group",
              Column.Kind.NUMBER,
              List.of(),
              count,
              item -> Math.floorDiv(item, groups[1])));
      matrix(file, groups[0], "labels")
          .forEach(
              fixed ->
                  columns.add(
                      fixed.renamed("fixed_factor").rearranged(count, item -> item / groups[1])));
    }
    if (!columns.isEmpty() || shape.channels() != 3 || file.named("images").isEmpty()) {
      return columns;
    }
    return Stream.of(MPI3D, MPI3D_SMALL, Cars3d.grid(183))
        .filter(grid -> Factor.count(grid) == count)
        .findFirst()
        .map(grid -> Factor.columns(grid, count))
        .orElse(columns);
  }

  /** Two of the teapot sets have five factors. Only colours stay within 0..1. */
  private static List<Column> teapots(List<Column> latents) {
    boolean coloured =
        latents.size() == 5
            && latents.stream()
                .skip(2)
                .allMatch(
                    column ->
                        IntStream.range(0, column.count())
                            .allMatch(i -> number(column, i) >= 0 && number(column, i) <= 1));
    return coloured
        ? numbers(latents, "azimuth", "elevation", "red", "green", "blue")
        : numbers(latents, "spin", "polar", "azimuth", "light_azimuth", "light_polar");
  }

  private static List<Column> matrix(ArrayFile file, int count, String... names)
      throws IOException {
    Optional<StoredArray> array =
        Arrays.stream(names)
            .flatMap(name -> file.named(name).stream())
            .filter(found -> found.type().isNumeric())
            .findFirst();
    return array.isPresent() ? array.get().columns(count) : List.of();
  }

  private static double number(Column column, int item) {
    return column.kind() != Column.Kind.CATEGORY || Double.isNaN(column.value(item))
        ? column.value(item)
        : Double.parseDouble(column.text(item));
  }

  private static List<Column> numbers(List<Column> columns, String... names) {
    return IntStream.range(0, columns.size())
        .mapToObj(
            c ->
                new Column(
                    names[c],
                    Column.Kind.NUMBER,
                    List.of(),
                    columns.get(c).count(),
                    item -> number(columns.get(c), item)))
        .toList();
  }

  private static Column numbered(String name, Column column, String... levels) {
    boolean fits =
        IntStream.range(0, column.count())
            .mapToDouble(item -> number(column, item))
            .allMatch(value -> value >= 0 && value < levels.length && value == Math.rint(value));
    return fits
        ? Column.numbered(name, List.of(levels), column.count(), item -> number(column, item))
        : column.renamed(name);
  }
}
