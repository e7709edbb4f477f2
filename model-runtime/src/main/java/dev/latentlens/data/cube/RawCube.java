package dev.latentlens.data.cube;

import dev.latentlens.data.Bands;
import dev.latentlens.data.array.StoredArray;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A spectral image in a file. The values come as slabs of {@code [bands][run]}, and the pixels of
 * one slab follow those of the slab before.
 *
 * @param run how many pixels lie between a band and the next: 1 for BIP, a line for BIL, and the
 *     whole image for BSQ
 * @param divisor what the file says makes its values reflectances, or 0
 * @param noData the value that marks a missing pixel, or NaN
 */
record RawCube(
    StoredArray array,
    int rows,
    int columns,
    boolean columnMajor,
    int run,
    Bands bands,
    double divisor,
    double noData,
    Map<String, String> georeference) {

  /** Returns the {@link #run} of an array whose bands lie along one axis. */
  static int runOf(StoredArray array, int bandAxis) {
    int[] shape = array.shape();
    return IntStream.range(0, shape.length)
        .filter(axis -> array.columnMajor() ? axis < bandAxis : axis > bandAxis)
        .map(axis -> shape[axis])
        .reduce(1, Math::multiplyExact);
  }
}
