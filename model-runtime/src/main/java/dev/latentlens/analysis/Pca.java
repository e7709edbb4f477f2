package dev.latentlens.analysis;

import dev.latentlens.data.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.eigen.Eigen;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Principal components, largest first.
 *
 * @param explained the share of the variance along each component
 */
public record Pca(List<Direction> components, double[] explained) {
  private static final int CHUNK_VALUES = 1 << 20;

  static {
    // ND4J otherwise counts libtorch's memory as its own, and refuses to allocate.
    System.setProperty("org.bytedeco.javacpp.maxphysicalbytes", "0");
    System.setProperty("org.bytedeco.javacpp.maxbytes", "0");
  }

  public static Pca fit(Matrix codes) {
    int width = codes.width();
    double[] mean = Moments.byColumn(codes).stream().mapToDouble(Moments::mean).toArray();
    try (INDArray scatter = scatter(codes, mean);
        // This leaves the eigenvectors in the columns of its argument, smallest value first.
        INDArray eigenvalues =
            width == 1
                ? scatter.dup().reshape(1)
                : Eigen.symmetricGeneralizedEigenvalues(scatter, true)) {
      double total = eigenvalues.sumNumber().doubleValue();
      double[][] vectors = scatter.toDoubleMatrix();
      List<Direction> components = new ArrayList<>();
      double[] explained = new double[width];
      for (int k = 0; k < width; k++) {
        int column = width - 1 - k;
        double[] weights =
            width == 1
                ? new double[] {1}
                : IntStream.range(0, width).mapToDouble(d -> vectors[d][column]).toArray();
        components.add(oriented(weights, mean));
        explained[k] = total > 0 ? Math.max(0, eigenvalues.getDouble(column)) / total : 0;
      }
      return new Pca(components, explained);
    }
  }

  private static INDArray scatter(Matrix codes, double[] mean) {
    int width = codes.width();
    INDArray scatter = Nd4j.zeros(DataType.DOUBLE, width, width);
    int chunk = Math.max(1, CHUNK_VALUES / width);
    for (int first = 0; first < codes.rows(); first += chunk) {
      int rows = Math.min(chunk, codes.rows() - first);
      int start = first * width;
      double[] centred = new double[rows * width];
      Arrays.setAll(centred, i -> codes.values()[start + i] - mean[i % width]);
      try (INDArray block = Nd4j.create(centred, new long[] {rows, width}, DataType.DOUBLE);
          INDArray product = Nd4j.gemm(block, block, true, false)) {
        scatter.addi(product);
      }
    }
    return scatter;
  }

  /** Makes the largest weight positive, so that a plot does not flip between checkpoints. */
  private static Direction oriented(double[] weights, double[] mean) {
    DoubleSummaryStatistics range = Arrays.stream(weights).summaryStatistics();
    double sign = range.getMax() >= -range.getMin() ? 1 : -1;
    double[] signed = Arrays.stream(weights).map(weight -> sign * weight).toArray();
    return new Direction(
        signed, IntStream.range(0, signed.length).mapToDouble(d -> signed[d] * mean[d]).sum());
  }

  public Matrix project(Matrix codes, int dimensions) {
    float[] values = new float[codes.rows() * dimensions];
    for (int k = 0; k < dimensions; k++) {
      float[] positions = components.get(k).positions(codes);
      for (int row = 0; row < positions.length; row++) {
        values[row * dimensions + k] = positions[row];
      }
    }
    return new Matrix(codes.rows(), dimensions, values);
  }
}
