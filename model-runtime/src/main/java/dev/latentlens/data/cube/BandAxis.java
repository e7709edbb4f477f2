package dev.latentlens.data.cube;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.Subspace;
import dev.latentlens.data.array.ElementType;
import dev.latentlens.data.array.StoredArray;
import dev.latentlens.files.Streams;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Tells which axis of a bare cube holds the bands. A few spectra explain those, and no few rows
 * explain an image.
 */
final class BandAxis {
  private static final int SAMPLED = 24;
  private static final int EXPLAINING = 6;
  private static final double CLEARLY = 3;

  private BandAxis() {}

  /**
   * Takes the odd axis of a square image, or else the last, unless the values clearly say
   * otherwise.
   */
  static int of(StoredArray array, Progress progress) throws IOException {
    int[] shape = array.shape();
    int usual = shape[0] == shape[1] ? 2 : shape[1] == shape[2] ? 0 : shape[0] == shape[2] ? 1 : 2;
    int side = Math.min(SAMPLED, Arrays.stream(shape).min().orElseThrow());
    if (side < EXPLAINING) {
      return usual;
    }
    float[] sample = sample(array, side, progress);
    double[] rest =
        IntStream.range(0, 3)
            .mapToDouble(axis -> unexplained(sample, side, array.columnMajor() ? 2 - axis : axis))
            .toArray();
    int best =
        IntStream.range(0, 3)
            .boxed()
            .min(Comparator.comparingDouble(axis -> rest[axis]))
            .orElseThrow();
    return CLEARLY * rest[best] + 1e-9 < rest[usual] ? best : usual;
  }

  /** Reads evenly spaced values, in the file's order. */
  private static float[] sample(StoredArray array, int side, Progress progress) throws IOException {
    long[] sizes =
        IntStream.range(0, 3)
            .mapToLong(axis -> array.shape()[array.columnMajor() ? 2 - axis : axis])
            .toArray();
    ElementType type = array.type();
    float[] sample = new float[side * side * side];
    try (InputStream in = array.bytes().open()) {
      byte[] passed = new byte[1 << 16];
      long at = 0;
      for (int i = 0; i < sample.length; i++) {
        progress.report("Looking for the bands", i, sample.length);
        long wanted =
            (i / (side * side) * sizes[0] / side * sizes[1] + i / side % side * sizes[1] / side)
                    * sizes[2]
                + i % side * sizes[2] / side;
        for (long gap = (wanted - at) * type.width(); gap > 0; gap -= passed.length) {
          in.readNBytes(passed, 0, (int) Math.min(gap, passed.length));
        }
        double value =
            type.number(ByteBuffer.wrap(Streams.exactly(in, type.width())).order(type.order()), 0);
        sample[i] = Double.isFinite(value) ? (float) Math.max(0, value) : 0;
        at = wanted + 1;
      }
    }
    return sample;
  }

  /** Returns the share of the power along an axis that its strongest directions leave. */
  private static double unexplained(float[] sample, int side, int axis) {
    int stride = (int) Math.pow(side, 2 - axis);
    float[] fibres = new float[sample.length];
    for (int i = 0; i < sample.length; i++) {
      fibres[(i / (stride * side) * stride + i % stride) * side + i / stride % side] = sample[i];
    }
    double[] powers = Subspace.of(new Matrix(side * side, side, fibres), false).powers();
    return Arrays.stream(powers).skip(Math.min(EXPLAINING, side - 2)).sum()
        / Math.max(1e-30, Arrays.stream(powers).sum());
  }
}
