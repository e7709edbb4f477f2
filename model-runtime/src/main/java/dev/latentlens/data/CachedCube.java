package dev.latentlens.data;

import dev.latentlens.files.Json;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A cache entry for a spectral image: every stored value pixel by pixel, and which pixels have
 * data.
 */
public final class CachedCube {
  public static final String INDEX = "cube.json";
  public static final String VALUES = "values.bin";
  public static final String PIXELS = "pixels.bin";

  /**
   * What the other files hold.
   *
   * @param count the pixels that have data
   * @param truth the file itself if it holds a reference too, or else an empty string
   */
  public record Index(
      String fingerprint,
      int rows,
      int columns,
      boolean columnMajor,
      int count,
      Bands bands,
      Cube.Scaling scaling,
      Map<String, String> georeference,
      String truth,
      List<String> warnings) {
    public Index {
      Stream.of(fingerprint, bands, scaling, georeference, truth, warnings)
          .forEach(value -> Json.require(value, "a field"));
    }
  }

  private CachedCube() {}

  static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(INDEX));
  }

  /** Opens an entry. Its spec names the file as its own truth, if it is. */
  static Dataset open(DataSpec spec, Path folder) throws IOException {
    Index index = Json.read(folder.resolve(INDEX), Index.class);
    int[] pixels = new int[index.count()];
    try (FileChannel file = CachedDataset.openWhole(folder.resolve(PIXELS), 4L * pixels.length)) {
      file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()).asIntBuffer().get(pixels);
    }
    Cube.Stored all = map(folder, index.rows() * index.columns(), index.bands());
    return new CubeDataset(
        index.truth().isEmpty() ? spec : spec.with(Map.of(ReadOptions.TRUTH.name(), index.truth())),
        index.fingerprint(),
        index.warnings(),
        new Cube(
            new PixelGrid(index.rows(), index.columns(), index.columnMajor(), pixels),
            index.bands(),
            index.scaling(),
            (item, into, offset) -> all.read(pixels[item], into, offset),
            index.georeference(),
            Optional.empty()));
  }

  /** Returns what reads some bands of any pixel, masked or not. */
  public static Cube.Stored map(Path folder, int area, Bands bands) throws IOException {
    int stored = bands.stored();
    long length = (long) Float.BYTES * stored;
    int perSegment = (int) (Integer.MAX_VALUE / length);
    List<FloatBuffer> segments = new ArrayList<>();
    try (FileChannel file = CachedDataset.openWhole(folder.resolve(VALUES), area * length)) {
      for (long first = 0; first < area; first += perSegment) {
        segments.add(
            file.map(
                    FileChannel.MapMode.READ_ONLY,
                    first * length,
                    Math.min(perSegment, area - first) * length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer());
      }
    }
    int[] kept = bands.kept();
    return (pixel, into, offset) -> {
      FloatBuffer segment = segments.get(pixel / perSegment);
      int start = pixel % perSegment * stored;
      for (int band = 0; band < kept.length; band++) {
        into[offset + band] = segment.get(start + kept[band]);
      }
    };
  }
}
