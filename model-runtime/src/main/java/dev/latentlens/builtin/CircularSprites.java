package dev.latentlens.builtin;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.DrawnDataset;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import java.util.List;

/** A disc placed in polar coordinates, on which a model can as well learn x and y. */
final class CircularSprites {
  /** Stored runs compare this. If the pictures ever change, it must change with them. */
  private static final String FINGERPRINT = "circular-sprites-1";

  private static final int SIDE = 64;
  private static final PictureShape SHAPE = new PictureShape(SIDE, SIDE, 1);
  private static final double DISC = 5;
  private static final int ANGLES = 40;

  private CircularSprites() {}

  static Dataset open(Builtins.Order order) {
    return DrawnDataset.grid(
        Dataset.Origin.drawn(order.spec(), FINGERPRINT, SHAPE),
        order.options(),
        List.of(
            Factor.counted("radius", 27),
            Factor.valued("angle", ANGLES, level -> 360.0 * level / ANGLES)),
        levels -> draw(levels[0], 2 * Math.PI * levels[1] / ANGLES));
  }

  private static Picture draw(int radius, double angle) {
    double x = SIDE / 2.0 + radius * StrictMath.cos(angle);
    double y = SIDE / 2.0 - radius * StrictMath.sin(angle);
    byte[] pixels = new byte[SHAPE.length()];
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        double across = column + 0.5 - x;
        double down = row + 0.5 - y;
        double covered = DISC + 0.5 - Math.sqrt(across * across + down * down);
        pixels[row * SIDE + column] = (byte) Math.round(255 * Math.max(0, Math.min(1, covered)));
      }
    }
    return new Picture(SHAPE, pixels);
  }
}
