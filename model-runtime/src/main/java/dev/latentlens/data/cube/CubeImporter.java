package dev.latentlens.data.cube;

import dev.latentlens.data.Bands;
import dev.latentlens.data.CachedCube;
import dev.latentlens.data.Cube;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.array.ElementType;
import dev.latentlens.files.Digest;
import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Spill;
import dev.latentlens.files.Streams;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Writes a spectral image into the cache, in little memory whatever its size and order. */
final class CubeImporter {
  private static final int BLOCK_BYTES = 4 << 20;
  private static final int MOST_BANDS = 4096;
  private static final double USUAL_DIVISOR = 10_000;

  private final RawCube raw;
  private final Progress progress;
  private final int area;
  private final int bands;
  private final double noData;

  /** Tells of each band whether any pixel has a value in it. */
  private final boolean[] live;

  private int written;

  private CubeImporter(RawCube raw, Settings options, Progress progress) throws IOException {
    this.raw = raw;
    this.progress = progress;
    bands = raw.bands().stored();
    if (bands < 2
        || bands > MOST_BANDS
        || (long) raw.rows() * raw.columns() > PictureShape.MAX_PIXELS) {
      throw new IOException(
          raw.array().describe()
              + " is not a spectral image of 2 to "
              + MOST_BANDS
              + " bands and at most 250 million pixels");
    }
    area = raw.rows() * raw.columns();
    noData = (float) ReadOptions.number(options, ReadOptions.NO_DATA).orElse(raw.noData());
    live = new boolean[bands];
  }

  /**
   * Fills a cache entry.
   *
   * @param remarks what the reader had to assume
   */
  static void run(
      RawCube raw,
      List<Path> files,
      boolean holdsTruth,
      List<String> remarks,
      Settings options,
      Path folder,
      Progress progress)
      throws IOException {
    CubeImporter importer = new CubeImporter(raw, options, progress);
    SafeFiles.requireRoom(folder, (long) Float.BYTES * importer.area * importer.bands);
    SafeFiles.write(folder.resolve(CachedCube.VALUES), out -> importer.copy(out, folder));
    Bands used = raw.bands().keeping(band -> importer.live[band]);
    if (used.count() < 2) {
      throw new IOException("fewer than two bands have any data");
    }
    Cube.Stored values = CachedCube.map(folder, importer.area, used);
    int[] pixels = importer.withData(values, used.count());
    if (pixels.length == 0) {
      throw new IOException("every pixel is NaN, zero or the no-data value");
    }
    SafeFiles.write(
        folder.resolve(CachedCube.PIXELS),
        out -> {
          DataOutputStream data = new DataOutputStream(out);
          for (int pixel : pixels) {
            data.writeInt(pixel);
          }
        });
    List<String> warnings = new ArrayList<>(remarks);
    if (used.count() < raw.bands().count()) {
      warnings.add((raw.bands().count() - used.count()) + " bands have no data, and are left out");
    }
    if (pixels.length < importer.area) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%,d of %,d pixels are masked, as they hold NaN or no data",
              importer.area - pixels.length,
              importer.area));
    }
    Digest digest =
        new Digest().add(raw.array().name()).add(raw.rows()).add(raw.run()).add(importer.noData);
    for (Path file : files) {
      progress.report("Checking files", 0, 0);
      digest.addContent(file);
    }
    Json.write(
        folder.resolve(CachedCube.INDEX),
        new CachedCube.Index(
            Cube.MARK + digest.hex(),
            raw.rows(),
            raw.columns(),
            raw.columnMajor(),
            pixels.length,
            used,
            importer.scaling(peak(values, pixels, used.count())),
            raw.georeference(),
            holdsTruth ? files.get(0).toString() : "",
            warnings));
  }

  private void copy(OutputStream out, Path scratch) throws IOException {
    int width = raw.array().type().width();
    int most = Math.max(1, BLOCK_BYTES / (bands * width));
    int run = raw.run();
    try (InputStream in = raw.array().bytes().open()) {
      while (written < area) {
        if (run <= most) {
          int pixels = Math.min(area - written, most / run * run);
          write(Streams.exactly(in, pixels * bands * width), run, out);
        } else {
          copyLongSlab(in, most, out, scratch);
        }
      }
    }
  }

  private void copyLongSlab(InputStream in, int most, OutputStream out, Path scratch)
      throws IOException {
    int width = raw.array().type().width();
    long size = (long) raw.run() * bands * width;
    try (Spill spill = new Spill(scratch, size)) {
      for (long at = 0; at < size; at += 1 << 20) {
        progress.report("Reading bands", at, size);
        spill.write(at, Streams.exactly(in, (int) Math.min(1 << 20, size - at)));
      }
      for (int first = 0; first < raw.run(); first += most) {
        int pixels = Math.min(most, raw.run() - first);
        ByteBuffer slab = ByteBuffer.allocate(pixels * bands * width);
        for (long band = 0; band < bands; band++) {
          slab.put(spill.read((band * raw.run() + first) * width, pixels * width));
        }
        write(slab.array(), pixels, out);
      }
    }
  }

  private void write(byte[] slabs, int run, OutputStream out) throws IOException {
    progress.report("Reading spectra", written, area);
    ElementType type = raw.array().type();
    ByteBuffer source = ByteBuffer.wrap(slabs).order(type.order());
    int pixels = slabs.length / type.width() / bands;
    ByteBuffer target =
        ByteBuffer.allocate(Float.BYTES * pixels * bands).order(ByteOrder.LITTLE_ENDIAN);
    for (int pixel = 0; pixel < pixels; pixel++) {
      int start = pixel / run * run * bands + pixel % run;
      for (int band = 0; band < bands; band++) {
        float value = (float) type.number(source, start + band * run);
        live[band] |= !isMissing(value);
        target.putFloat(value);
      }
    }
    out.write(target.array());
    written += pixels;
  }

  /** Zero is also a true value in a dark band, so it marks no data only in all bands at once. */
  private boolean isMissing(float value) {
    return !Float.isFinite(value) || (value == noData && noData != 0);
  }

  private int[] withData(Cube.Stored values, int count) {
    float[] spectrum = new float[count];
    return IntStream.range(0, area)
        .filter(
            pixel -> {
              if (pixel % 16_384 == 0) {
                progress.report("Masking", pixel, area);
              }
              values.read(pixel, spectrum, 0);
              boolean lit = false;
              for (float value : spectrum) {
                if (isMissing(value)) {
                  return false;
                }
                lit |= value != 0;
              }
              return lit;
            })
        .toArray();
  }

  /** Returns the value that the brightest band of one pixel in a thousand exceeds. */
  private static double peak(Cube.Stored values, int[] pixels, int count) {
    float[] spectrum = new float[count];
    double[] peaks =
        Arrays.stream(Seeds.sample(pixels.length, 20_000))
            .mapToDouble(
                item -> {
                  values.read(pixels[item], spectrum, 0);
                  return IntStream.range(0, count)
                      .mapToDouble(b -> Math.abs(spectrum[b]))
                      .max()
                      .orElse(0);
                })
            .sorted()
            .toArray();
    return peaks[peaks.length - 1 - peaks.length / 1000];
  }

  private Cube.Scaling scaling(double peak) {
    double most = Cube.Scaling.MOST_REFLECTANCE;
    if (raw.divisor() > 0) {
      return new Cube.Scaling(raw.divisor(), "as the file says", peak);
    } else if (peak <= most) {
      return new Cube.Scaling(1, "as they look like reflectances", peak);
    }
    return peak >= USUAL_DIVISOR / 10 && peak <= most * USUAL_DIVISOR
        ? new Cube.Scaling(USUAL_DIVISOR, "a guess from their range", peak)
        : new Cube.Scaling(peak, "the brightest but for outliers", peak);
  }
}
