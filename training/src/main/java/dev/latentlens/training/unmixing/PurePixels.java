package dev.latentlens.training.unmixing;

import dev.latentlens.data.PixelGrid;
import dev.latentlens.task.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text that names pure pixels, such as "3,40 4,41; 17,2": places within a material, and ;
 * between materials.
 */
public final class PurePixels {
  private static final Pattern PLACE = Pattern.compile("(\\d{1,9})\\s*,\\s*(\\d{1,9})");

  private PurePixels() {}

  /** Returns the items of each material. */
  public static List<List<Integer>> parse(String text, PixelGrid grid) {
    return text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(";", -1)).map(part -> items(part, grid)).toList();
  }

  private static List<Integer> items(String text, PixelGrid grid) {
    if (!PLACE.matcher(text).replaceAll("").matches("[\\s(),]*")) {
      throw new BadInputException(
          "pure_pixels must be like \"3,40 4,41; 17,2\", not \"" + text.strip() + "\"");
    }
    return PLACE
        .matcher(text)
        .results()
        .map(
            place -> {
              int item =
                  grid.itemAt(Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)));
              if (item < 0) {
                throw new BadInputException(
                    "the pure pixel "
                        + place.group()
                        + " is masked, or outside the "
                        + grid.rows()
                        + " rows and "
                        + grid.columns()
                        + " columns, which count from 0");
              }
              return item;
            })
        .toList();
  }

  public static String text(List<List<Integer>> materials, PixelGrid grid) {
    return materials.stream().allMatch(List::isEmpty)
        ? ""
        : materials.stream()
            .map(
                items ->
                    items.stream()
                        .map(item -> grid.rowOf(item) + "," + grid.columnOf(item))
                        .collect(Collectors.joining(" ")))
            .collect(Collectors.joining("; "));
  }
}
