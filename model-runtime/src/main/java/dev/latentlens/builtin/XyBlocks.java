package dev.latentlens.builtin;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.setting.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** disent's XYBlocks: a block on each of three grids, painted from coarse to fine. */
final class XyBlocks {
  private static final Setting<String> PALETTE =
      Setting.choice(
          "palette", "Palette", List.of("rgb", "colors", "white"), "The colours of the blocks.");
  private static final Setting<String> BACKGROUND =
      Setting.choice(
          "background",
          "Background",
          List.of("black", "white"),
          "On white, a white block is drawn black.");
  static final List<Setting<?>> SETTINGS = List.of(PALETTE, BACKGROUND);

  private static final List<Integer> CELLS = List.of(2, 4, 8);

  private XyBlocks() {}

  static Dataset open(Builtins.Order order) {
    int ground = order.settings().get(BACKGROUND).equals("white") ? 0xFFFFFF : 0;
    int[] colours =
        Arrays.stream(Board.palette(order.settings().get(PALETTE)))
            .map(colour -> colour == ground ? 0 : colour)
            .toArray();
    List<Factor> grid = new ArrayList<>();
    CELLS.forEach(cells -> grid.add(Factor.classes("color_" + cells, colours.length)));
    CELLS.forEach(cells -> grid.add(Factor.counted("x_" + cells, cells)));
    CELLS.forEach(cells -> grid.add(Factor.counted("y_" + cells, cells)));
    return DrawnDataset.grid(
        order.origin(Board.SHAPE, SETTINGS),
        order.options(),
        grid,
        levels -> {
          Board board = new Board().square(0, 0, Board.SIDE, ground);
          for (int block = 0; block < CELLS.size(); block++) {
            int side = Board.SIDE / CELLS.get(block);
            int left = side * levels[3 + block];
            int top = side * levels[6 + block];
            // A block on its own colour would vanish, so it cuts a hole instead.
            board.square(
                left,
                top,
                side,
                board.colourAt(left, top) == colours[levels[block]]
                    ? ground
                    : colours[levels[block]]);
          }
          return board.picture();
        });
  }
}
