package dev.latentlens.app.benchmark;

import dev.latentlens.data.Column;
import dev.latentlens.data.Factor;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.codes.CodeTable;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Made-up codes of 32 dimensions: ten classes, each a normal cloud that is flatter on later axes.
 */
final class Clusters {
  private static final int WIDTH = 32;
  private static final int CLASSES = 10;

  private Clusters() {}

  static CodeTable of(int count) {
    SplittableRandom random = new SplittableRandom(0);
    double[] centres = random.doubles(CLASSES * WIDTH, -2, 2).toArray();
    float[] values = new float[count * WIDTH];
    for (int i = 0; i < values.length; i++) {
      int d = i % WIDTH;
      values[i] =
          (float)
              ((centres[i / WIDTH % CLASSES * WIDTH + d] + random.nextGaussian()) / (1 + d / 4.0));
    }
    return new CodeTable(
        new Matrix(count, WIDTH, values),
        List.of(
            Column.numbered(
                Column.LABEL,
                Factor.classes(Column.LABEL, CLASSES).names(),
                count,
                item -> item % CLASSES)));
  }
}
