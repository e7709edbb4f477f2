package dev.latentlens.builtin;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.setting.Setting;
import java.util.ArrayList;
import java.util.List;

/** disent's XYObject and XYObjectShaded: the same pictures under two sets of factors. */
final class XyObject {
  private static final Setting<String> PALETTE =
      Setting.choice(
          "palette",
          "Palette",
          List.of("rainbow", "rgb", "colors", "white"),
          "The hues of the square.");
  private static final Setting<Integer> LEVELS =
      Setting.integer(
          "levels", "Intensities", 4, 1, 8, "How many steps of brightness each hue has.");
  private static final Setting<Integer> SPACING =
      Setting.integer("spacing", "Spacing", 2, 1, 49, "Pixels between neighbouring places.");
  static final List<Setting<?>> SETTINGS = List.of(PALETTE, LEVELS, SPACING);

  private static final int LARGEST = 15;

  private XyObject() {}

  static Dataset open(Builtins.Order order, boolean shaded) {
    int[] hues = Board.palette(order.settings().get(PALETTE));
    int intensities = order.settings().get(LEVELS);
    int spacing = order.settings().get(SPACING);
    int places = (Board.SIDE - LARGEST) / spacing + 1;
    List<Factor> grid =
        new ArrayList<>(
            List.of(
                Factor.counted("x", places),
                Factor.counted("y", places),
                Factor.counted("scale", 5)));
    grid.addAll(
        shaded
            ? List.of(
                Factor.counted("intensity", intensities), Factor.classes("color", hues.length))
            : List.of(Factor.classes("color", intensities * hues.length)));
    return DrawnDataset.grid(
        order.origin(Board.SHAPE, SETTINGS),
        order.options(),
        grid,
        levels -> {
          int colour = shaded ? levels[3] * hues.length + levels[4] : levels[3];
          int side = 7 + 2 * levels[2];
          int inset = (LARGEST - side) / 2;
          int lit = 255 * (colour / hues.length + 1) / intensities;
          return new Board()
              .square(
                  spacing * levels[0] + inset,
                  spacing * levels[1] + inset,
                  side,
                  hues[colour % hues.length] & (lit * 0x010101))
              .picture();
        });
  }
}
