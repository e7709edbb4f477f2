package dev.latentlens.data.format;

import dev.latentlens.data.Column;
import dev.latentlens.data.Factor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Falcor3D and Isaac3D, whose pictures are named by their place in a grid of factors. */
final class NvidiaGrids {
  private static final Pattern NUMBERED = Pattern.compile("(?:.*/)?(\\d{6})\\.png");

  private static final List<Factor> FALCOR =
      List.of(
          even("lighting_intensity", 5),
          even("lighting_x-dir", 6),
          even("lighting_y-dir", 6),
          even("lighting_z-dir", 6),
          even("camera_x-pos", 6),
          even("camera_y-pos", 6),
          even("camera_z-pos", 6));
  private static final List<Factor> ISAAC =
      List.of(
          Factor.classes("object_shape", 3),
          even("robot_x-move", 8),
          even("robot_y-move", 5),
          even("camera_height", 4),
          even("object_scale", 4),
          even("lighting_intensity", 4),
          even("lighting_y-dir", 6),
          even("object_color", 4),
          even("wall_color", 4));

  private NvidiaGrids() {}

  private static Factor even(String name, int size) {
    return Factor.valued(name, size, level -> level / (size - 1.0));
  }

  /**
   * Returns the factors of a folder's pictures, if their count or the folder's name says that it is
   * one of the two.
   */
  static List<Column> columns(Path folder, List<String> names) {
    String place =
        (folder.getFileName()
                + "/"
                + Optional.ofNullable(folder.getParent())
                    .map(Path::getFileName)
                    .orElse(Path.of("")))
            .toLowerCase(Locale.ROOT);
    List<Factor> grid =
        names.size() == Factor.count(FALCOR) || place.matches(".*fal(cor|col|or)3d.*")
            ? FALCOR
            : names.size() == Factor.count(ISAAC) || place.contains("isaac3d") ? ISAAC : List.of();
    int[] cells =
        names.stream()
            .limit(grid.isEmpty() ? 0 : names.size())
            .map(NUMBERED::matcher)
            .filter(Matcher::matches)
            .mapToInt(name -> Integer.parseInt(name.group(1)))
            .toArray();
    int count = Factor.count(grid);
    return cells.length < names.size() || Arrays.stream(cells).anyMatch(cell -> cell >= count)
        ? List.of()
        : Factor.columns(grid, count).stream()
            .map(column -> column.rearranged(cells.length, item -> cells[item]))
            .toList();
  }
}
