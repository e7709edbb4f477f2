package dev.latentlens.builtin;

import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import java.util.Map;
import java.util.Objects;

/** A 64×64 colour picture to paint squares on. */
final class Board {
  static final int SIDE = 64;
  static final PictureShape SHAPE = new PictureShape(SIDE, SIDE, 3);

  /** Sets of full colours, by the names that disent gives them. */
  static final Map<String, int[]> PALETTES =
      Map.of(
          "rainbow", new int[] {0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF, 0x0000FF, 0xFF00FF},
          "rgb", new int[] {0xFF0000, 0x00FF00, 0x0000FF},
          "colors",
              new int[] {0xFF0000, 0x00FF00, 0x0000FF, 0xFFFF00, 0x00FFFF, 0xFF00FF, 0xFFFFFF},
          "white", new int[] {0xFFFFFF});

  private final byte[] pixels = new byte[SHAPE.length()];

  static int[] palette(String name) {
    return Objects.requireNonNull(PALETTES.get(name));
  }

  /** Paints a square, changing only the bits of the colour that are in {@code mask}. */
  Board square(int left, int top, int side, int rgb, int mask) {
    for (int c = 0; c < 3; c++) {
      int shift = 16 - 8 * c;
      for (int i = 0; ((mask >> shift) & 255) != 0 && i < side * side; i++) {
        pixels[3 * ((top + i / side) * SIDE + left + i % side) + c] = (byte) (rgb >> shift);
      }
    }
    return this;
  }

  Board square(int left, int top, int side, int rgb) {
    return square(left, top, side, rgb, 0xFFFFFF);
  }

  int colourAt(int x, int y) {
    int at = 3 * (y * SIDE + x);
    return ((pixels[at] & 255) << 16) | ((pixels[at + 1] & 255) << 8) | (pixels[at + 2] & 255);
  }

  Picture picture() {
    return new Picture(SHAPE, pixels);
  }
}
