package dev.latentlens.viz.style;

/** Colours that people with the common kinds of colour blindness can tell apart, as ARGB. */
public final class Palette {
  public static final int MISSING = 0xFF9AA0A6;

  /** Okabe and Ito's set without black, then five of Paul Tol's. */
  private static final int[] CLASSES = {
    0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xE0D030, 0x882255, 0x6655CC,
    0x999933, 0x44AA99, 0xAA4499
  };

  /** Nine stops of viridis, by Smith and van der Walt. */
  private static final int[] SEQUENTIAL = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private Palette() {}

  public static int category(int index, int count) {
    return count <= CLASSES.length
        ? 0xFF000000 | CLASSES[index]
        : sequential(index / (count - 1.0));
  }

  /** Maps 0..1 from violet to yellow. The darkest end is left out, to show on a dark ground. */
  public static int sequential(double fraction) {
    double position = (0.08 + 0.92 * Math.max(0, Math.min(1, fraction))) * (SEQUENTIAL.length - 1);
    int stop = Math.min(SEQUENTIAL.length - 2, (int) position);
    return mix(SEQUENTIAL[stop], SEQUENTIAL[stop + 1], position - stop);
  }

  /** Maps −1..1 from orange through {@code neutral} to blue. */
  public static int diverging(double value, int neutral) {
    return mix(neutral, value < 0 ? 0xD55E00 : 0x1273C4, Math.min(1, Math.abs(value)));
  }

  public static int mix(int from, int to, double fraction) {
    int mixed = 0xFF;
    for (int shift = 16; shift >= 0; shift -= 8) {
      mixed =
          mixed << 8
              | (int)
                  Math.round(
                      (from >> shift & 255) * (1 - fraction) + (to >> shift & 255) * fraction);
    }
    return mixed;
  }

  /** Returns black or white, whichever reads better on {@code ground}. */
  public static int textOn(int ground) {
    return 0.299 * (ground >> 16 & 255) + 0.587 * (ground >> 8 & 255) + 0.114 * (ground & 255) > 140
        ? 0xFF1B1F24
        : 0xFFFFFFFF;
  }
}
