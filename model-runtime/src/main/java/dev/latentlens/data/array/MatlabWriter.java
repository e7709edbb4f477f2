package dev.latentlens.data.array;

import dev.latentlens.data.Matrix;
import dev.latentlens.files.SafeFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Gathers variables, and writes them as a MATLAB file of level 5. */
public final class MatlabWriter {
  /** The most values in one array of singles, as the format counts its bytes in 31 bits. */
  public static final long MOST_VALUES = 500_000_000;

  /** Fills an array. Its first axis changes fastest. */
  @FunctionalInterface
  public interface Values {
    void put(int first, float[] values);
  }

  private final MatFile file = Mat5.newMatFile();

  /** Adds an array of singles, every one of them {@code filler} until it is set. */
  public Values singles(String name, float filler, int... shape) {
    var matrix = Mat5.newNumerical(shape, MatlabType.Single, false, false, new MappedBuffers());
    for (int i = 0; i < matrix.getNumElements(); i++) {
      matrix.setFloat(i, filler);
    }
    file.addArray(name, matrix);
    return (first, values) -> {
      for (int i = 0; i < values.length; i++) {
        matrix.setFloat(first + i, values[i]);
      }
    };
  }

  /** Adds a matrix whose columns are the given rows. */
  public void columns(String name, Matrix rows) {
    singles(name, 0, rows.width(), rows.rows()).put(0, rows.values());
  }

  public void scalar(String name, double value) {
    file.addArray(name, Mat5.newScalar(value));
  }

  public void texts(String name, List<String> texts) {
    Cell cell = Mat5.newCell(texts.size(), 1);
    IntStream.range(0, texts.size()).forEach(i -> cell.set(i, Mat5.newString(texts.get(i))));
    file.addArray(name, cell);
  }

  public void write(Path path) throws IOException {
    SafeFiles.write(
        path,
        out -> {
          try (Sink sink = Sinks.wrapNonSeeking(out)) {
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
          }
        });
  }
}
