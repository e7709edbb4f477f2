package dev.latentlens.builtin;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.PictureShape;
import dev.latentlens.setting.Setting;
import java.util.List;
import java.util.stream.Stream;

/** disent's XYSquares. At the default spacing, pixel distance says nothing of how far one moved. */
final class XySquares {
  private static final Setting<Integer> SQUARES =
      Setting.integer("squares", "Squares", 3, 1, 3, "Each is drawn in a channel of its own.");
  private static final Setting<Integer> SPACING =
      Setting.integer(
          "spacing",
          "Spacing",
          8,
          1,
          56,
          "Pixels between neighbouring places. Under 8, they overlap.");
  private static final Setting<Integer> PLACES =
      Setting.integer("places", "Places", 8, 1, 14, "The most places along each axis.");
  private static final Setting<String> COLOUR =
      Setting.choice("colour", "Colour", List.of("rgb", "grey"), "Grey draws every square white.");
  static final List<Setting<?>> SETTINGS = List.of(SQUARES, SPACING, PLACES, COLOUR);

  private static final int SIDE = 8;

  private XySquares() {}

  static Dataset open(Builtins.Order order) {
    int spacing = order.settings().get(SPACING);
    int places = Math.min(order.settings().get(PLACES), (Board.SIDE - SIDE) / spacing + 1);
    int offset = (Board.SIDE - SIDE - (places - 1) * spacing) / 2;
    boolean grey = order.settings().get(COLOUR).equals("grey");
    List<Factor> grid =
        Stream.of("R", "G", "B")
            .limit(order.settings().get(SQUARES))
            .flatMap(
                name ->
                    Stream.of(
                        Factor.counted("x_" + name, places), Factor.counted("y_" + name, places)))
            .toList();
    return DrawnDataset.grid(
        order.origin(new PictureShape(Board.SIDE, Board.SIDE, grey ? 1 : 3), SETTINGS),
        order.options(),
        grid,
        levels -> {
          Board board = new Board();
          for (int square = 0; square < levels.length / 2; square++) {
            board.square(
                offset + spacing * levels[2 * square],
                offset + spacing * levels[2 * square + 1],
                SIDE,
                0xFFFFFF,
                grey ? 0xFFFFFF : 0xFF0000 >> (8 * square));
          }
          return board.picture();
        });
  }
}
