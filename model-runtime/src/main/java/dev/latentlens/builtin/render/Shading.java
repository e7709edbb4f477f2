package dev.latentlens.builtin.render;

import java.util.stream.IntStream;

/**
 * How much light each material sends to each pixel, plus a white highlight. A picture is linear in
 * the materials' colours, so one traced shading serves every colouring of its scene.
 */
public final class Shading {
  private final int layers;
  private final byte[] light;

  Shading(int layers, byte[] light) {
    this.layers = layers;
    this.light = light;
  }

  byte[] copyOfLight() {
    return light.clone();
  }

  /** Returns the brightest {@code 0xRRGGBB} colour of a hue and a saturation, both in 0..1. */
  public static int colour(double hue, double saturation) {
    int rgb = 0;
    for (int phase : new int[] {5, 3, 1}) {
      double k = (phase + 6 * hue) % 6;
      rgb =
          rgb << 8
              | (int)
                  Math.round(255 * (1 - saturation * Math.max(0, Math.min(1, Math.min(k, 4 - k)))));
    }
    return rgb;
  }

  /** Returns the colour of a surface under a coloured light. */
  public static int product(int surface, int light) {
    return IntStream.of(16, 8, 0)
        .map(shift -> ((surface >> shift & 255) * (light >> shift & 255) / 255) << shift)
        .sum();
  }

  /** Returns RGB bytes, given a {@code 0xRRGGBB} colour for each layer but the white one. */
  public byte[] paint(int[] colours) {
    byte[] into = new byte[light.length / layers * 3];
    int offset = 0;
    for (int at = 0; at < light.length; at += layers) {
      int highlight = (light[at + layers - 1] & 255) * 255 + 127;
      int red = highlight;
      int green = highlight;
      int blue = highlight;
      for (int material = 0; material < layers - 1; material++) {
        int share = light[at + material] & 255;
        red += share * (colours[material] >> 16 & 255);
        green += share * (colours[material] >> 8 & 255);
        blue += share * (colours[material] & 255);
      }
      into[offset++] = (byte) Math.min(255, red / 255);
      into[offset++] = (byte) Math.min(255, green / 255);
      into[offset++] = (byte) Math.min(255, blue / 255);
    }
    return into;
  }
}
