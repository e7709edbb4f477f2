package dev.latentlens.model;

import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Encodes a dataset in stages. Items are taken in one fixed random order, so that what has been
 * done at any time is a fair sample, and the same sample for every checkpoint.
 */
public final class DatasetEncoder {
  private static final int BATCH_VALUES = 1 << 20;
  private static final int MOST_VALUES = 2_000_000_000;

  private final Encoder encoder;
  private final Dataset dataset;
  private final int latents;
  private final int[] order;
  private final float[][] codes;
  private double[] klSums = new double[0];
  private int done;

  public DatasetEncoder(Model model, Dataset dataset) {
    encoder =
        model
            .as(Encoder.class)
            .orElseThrow(() -> new BadInputException("this model cannot encode pictures"));
    this.dataset = dataset;
    latents = model.latents();
    order = Seeds.permutation(dataset.count(), Seeds.stream(0, "sample", 0));
    codes = new float[order.length][];
  }

  /** Returns how many pictures to pass through a network at once. */
  public static int batchSize(PictureShape shape) {
    return Math.max(4, Math.min(128, BATCH_VALUES / shape.length()));
  }

  /** Returns the codes of some items, in their order. */
  public static Matrix codesOf(Encoder encoder, Dataset dataset, int[] items, Progress progress) {
    List<float[]> rows = new ArrayList<>();
    int batch = batchSize(dataset.shape());
    while (rows.size() < items.length) {
      progress.report("Encoding", rows.size(), items.length);
      Matrix codes =
          encoder
              .encode(
                  dataset,
                  Arrays.copyOfRange(
                      items, rows.size(), Math.min(items.length, rows.size() + batch)))
              .codes();
      IntStream.range(0, codes.rows()).mapToObj(codes::row).forEach(rows::add);
    }
    return Matrix.ofRows(rows);
  }

  /** Goes on until at least {@code count} items, or all, are done, and returns all that are. */
  public Codes encode(int count, Progress progress) {
    if ((long) Math.min(count, order.length) * latents > MOST_VALUES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d codes of %,d dimensions are more than fit in one table; encode fewer items",
              Math.min(count, order.length),
              latents));
    }
    while (done < Math.min(count, order.length)) {
      progress.report("Encoding", done, order.length);
      int[] batch =
          Arrays.copyOfRange(
              order, done, Math.min(order.length, done + batchSize(dataset.shape())));
      Encoder.Encoding encoding = encoder.encode(dataset, batch);
      for (int i = 0; i < batch.length; i++) {
        codes[batch[i]] = encoding.codes().row(i);
      }
      klSums = Arrays.copyOf(klSums, encoding.kl().length);
      for (int d = 0; d < klSums.length; d++) {
        klSums[d] += (double) encoding.kl()[d] * batch.length;
      }
      done += batch.length;
    }
    int[] items = Arrays.stream(order, 0, done).sorted().toArray();

    float[] kl = new float[klSums.length];
    for (int d = 0; d < kl.length; d++) {
      kl[d] = (float) (klSums[d] / done);
    }
    return new Codes(
        items, Matrix.ofRows(Arrays.stream(items).mapToObj(item -> codes[item]).toList()), kl);
  }
}
