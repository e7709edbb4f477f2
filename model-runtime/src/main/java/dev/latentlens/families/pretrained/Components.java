package dev.latentlens.families.pretrained;

import dev.latentlens.analysis.Pca;
import dev.latentlens.data.Matrix;
import dev.latentlens.nn.Weights;
import dev.latentlens.run.Safetensors;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The principal axes of a run's embeddings. Codes are embeddings turned onto them and not centred,
 * so that cosines stay as they are.
 *
 * @param axes one a row, the largest first
 * @param fitted the number of pictures that they were fitted to
 */
record Components(Matrix axes, int fitted) {
  /** More pictures than this would hardly move the leading axes. */
  static final int MAX_FITTED = 5000;

  private static final String FILE = "components.safetensors";
  private static final String AXES = "axes";
  private static final String FITTED = "fitted";

  static Components fit(Matrix embeddings) {
    return new Components(axesOf(Pca.fit(embeddings)), embeddings.rows());
  }

  static Matrix axesOf(Pca pca) {
    return Matrix.ofRows(
        pca.components().stream().map(axis -> Matrix.ofRow(axis.weights()).values()).toList());
  }

  /** Returns the embedding's own axes, which stand in until some pictures have been seen. */
  static Components unfitted(int width) {
    float[] values = new float[width * width];
    IntStream.range(0, width).forEach(axis -> values[axis * width + axis] = 1);
    return new Components(new Matrix(width, width, values), 0);
  }

  static Components read(Path modelFolder, int width) {
    Path file = modelFolder.resolve(FILE);
    try {
      if (!Files.exists(file)) {
        return unfitted(width);
      }
      Map<String, Weights> stored = Safetensors.read(file);
      Weights axes = stored.get(AXES);
      Weights fitted = stored.get(FITTED);
      if (axes == null || fitted == null || axes.values().length != width * width) {
        throw new IOException("it holds no axes of this run's width");
      }
      return new Components(new Matrix(width, width, axes.values()), (int) fitted.values()[0]);
    } catch (IOException e) {
      throw BadInputException.at(file, e);
    }
  }

  void write(Path modelFolder) throws IOException {
    Safetensors.write(
        modelFolder.resolve(FILE),
        Map.of(AXES, Weights.of(axes), FITTED, new Weights(new int[] {1}, new float[] {fitted})));
  }
}
