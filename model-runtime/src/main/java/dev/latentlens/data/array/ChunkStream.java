package dev.latentlens.data.array;

import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a chunked HDF5 dataset in order, one slab of rows at a time, inflating its chunks on all
 * cores. In Shapes3D one picture is spread over 768 chunks of 15,000 rows each, so reading picture
 * by picture would inflate everything 15,000 times.
 */
final class ChunkStream extends BlockStream {
  private static final int MAX_SLAB = 256 << 20;
  private static final int LEAST_SLAB = 4 << 20;

  private final ChunkedDataset dataset;
  private final int[] shape;
  private final int[] chunk;
  private final int width;
  private final int rowBytes;
  private final int slabRows;
  private final byte[] slab;
  private final List<int[]> corners = new ArrayList<>();
  private int row;

  ChunkStream(ChunkedDataset dataset) throws IOException {
    this.dataset = dataset;
    shape = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    width = dataset.getDataType().getSize();
    double bytes = Arrays.stream(shape).skip(1).asDoubleStream().reduce(width, (a, b) -> a * b);
    if (bytes > 1 << 30
        || Arrays.stream(chunk).asDoubleStream().reduce(width, (a, b) -> a * b) > 1 << 30) {
      throw new IOException(
          "one row or chunk of " + dataset.getName() + " is over the limit of 1 GB");
    }
    rowBytes = (int) bytes;
    long rows = chunk[0] * Math.max(1, LEAST_SLAB / ((long) chunk[0] * rowBytes));
    slabRows = (int) Math.max(1, Math.min(Math.min(rows, shape[0]), MAX_SLAB / rowBytes));
    slab = new byte[slabRows * rowBytes];
    addCorners(new int[shape.length], 1);
  }

  private void addCorners(int[] corner, int axis) {
    if (axis == shape.length) {
      corners.add(corner.clone());
      return;
    }
    for (corner[axis] = 0; corner[axis] < shape[axis]; corner[axis] += chunk[axis]) {
      addCorners(corner, axis + 1);
    }
  }

  @Override
  ByteBuffer next() {
    int first = row;
    int end = Math.min(shape[0], first + slabRows);
    Arrays.fill(slab, (byte) 0);
    int firstBand = first / chunk[0];
    int bands = end == first ? 0 : (end - 1) / chunk[0] - firstBand + 1;
    IntStream.range(0, bands * corners.size())
        .parallel()
        .forEach(
            i -> {
              int[] corner = corners.get(i % corners.size()).clone();
              corner[0] = (firstBand + i / corners.size()) * chunk[0];
              place(corner, first, end);
            });
    row = end;
    return ByteBuffer.wrap(slab, 0, (end - first) * rowBytes);
  }

  private void place(int[] corner, int first, int end) {
    byte[] inflated;
    try {
      inflated = dataset.getDecompressedChunk(corner);
    } catch (HdfException e) {
      if (String.valueOf(e.getMessage()).matches("No chunk.*|.* at address -1")) {
        return; // A chunk that was never written is zeros.
      }
      throw e;
    }
    IntStream.Builder pairs = IntStream.builder();
    addRuns(corner, 1, 0, 0, pairs);
    int[] runs = pairs.build().toArray();
    int last = shape.length - 1;
    int length = width * (last == 0 ? 1 : Math.min(chunk[last], shape[last] - corner[last]));
    int chunkRowBytes = inflated.length / chunk[0];
    for (int r = Math.max(first, corner[0]); r < Math.min(end, corner[0] + chunk[0]); r++) {
      int from = (r - corner[0]) * chunkRowBytes;
      int to = (r - first) * rowBytes;
      for (int run = 0; run < runs.length; run += 2) {
        if (length == 1) {
          slab[to + runs[run + 1]] = inflated[from + runs[run]];
        } else {
          System.arraycopy(inflated, from + runs[run], slab, to + runs[run + 1], length);
        }
      }
    }
  }

  /** Lists where each run along the last axis starts, in a row of the chunk and of the slab. */
  private void addRuns(int[] corner, int axis, int from, int to, IntStream.Builder pairs) {
    if (axis >= shape.length - 1) {
      boolean vector = shape.length == 1;
      pairs
          .add(vector ? 0 : from * chunk[axis] * width)
          .add(vector ? 0 : (to * shape[axis] + corner[axis]) * width);
      return;
    }
    for (int i = 0; i < Math.min(chunk[axis], shape[axis] - corner[axis]); i++) {
      addRuns(corner, axis + 1, from * chunk[axis] + i, to * shape[axis] + corner[axis] + i, pairs);
    }
  }
}
