package dev.latentlens.projection;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.analysis.Pca;
import dev.latentlens.data.Matrix;
import dev.latentlens.task.Progress;
import dev.latentlens.task.Seeds;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The ways of drawing codes on two or three axes such that neighbours stay together. */
public enum MapKind {
  UMAP("UMAP"),
  TSNE("t-SNE");

  private static final int MOST_START_DIMENSIONS = 128;
  private static final int MOST_START_ROWS = 20_000;
  private static final double JITTER = 1e-4;
  private static final long PREVIEW_NANOS = 250_000_000;

  private final String title;

  MapKind(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns how many neighbours of each of so many rows it looks at. */
  public int neighbours(int rows) {
    return this == UMAP ? Umap.NEIGHBOURS : Tsne.neighbours(rows);
  }

  /** Tells whether codes fit on so many axes as they are, and so are left alone. */
  public static boolean isNeedless(Matrix codes, int axes) {
    return codes.width() <= axes;
  }

  /** Returns a place for each row. {@code preview} is shown the map a few times a second. */
  public Matrix fit(
      Matrix codes, int axes, long seed, Progress progress, Consumer<Matrix> preview) {
    if (isNeedless(codes, axes) || codes.rows() < 2) {
      return resized(codes, axes);
    }
    // ND4J takes a second or two to load, which the search for neighbours hides.
    CompletableFuture<float[]> start =
        CompletableFuture.supplyAsync(() -> start(codes, axes, seed));
    Layout layout = layout(codes, seed, start, progress);
    Supplier<Matrix> now = () -> resized(new Matrix(codes.rows(), 3, layout.positions()), axes);
    long due = System.nanoTime();
    for (int round = 0; round < layout.rounds(); round++) {
      progress.report("Laying out " + title, round, layout.rounds());
      if (System.nanoTime() - due >= 0) {
        preview.accept(now.get());
        due = System.nanoTime() + PREVIEW_NANOS;
      }
      layout.advance(round);
    }
    return now.get();
  }

  private Layout layout(
      Matrix codes, long seed, CompletableFuture<float[]> start, Progress progress) {
    NeighbourGraph graph = NeighbourGraph.find(codes, neighbours(codes.rows()), seed, progress);
    return this == UMAP
        ? new Umap(graph, start.join(), seed, progress)
        : new Tsne(graph, start.join(), progress);
  }

  /** Returns the leading principal components within ±1, with noise that parts equal rows. */
  private static float[] start(Matrix codes, int axes, long seed) {
    Matrix narrow =
        codes.width() <= MOST_START_DIMENSIONS
            ? codes
            : codes.columns(
                Dimension.ranked(Dimension.of(codes, new float[0])).stream()
                    .limit(MOST_START_DIMENSIONS)
                    .mapToInt(Dimension::index)
                    .toArray());
    float[] start =
        resized(
                Pca.fit(narrow.select(Seeds.sample(narrow.rows(), MOST_START_ROWS)))
                    .project(narrow, axes),
                3)
            .values();
    double largest =
        IntStream.range(0, start.length).mapToDouble(i -> Math.abs(start[i])).max().orElseThrow();
    SplittableRandom random = Seeds.stream(seed, "jitter", 0);
    for (int i = 0; i < start.length; i++) {
      start[i] =
          i % 3 < axes
              ? (float) ((largest > 0 ? start[i] / largest : 0) + JITTER * random.nextGaussian())
              : 0;
    }
    return start;
  }

  /** Copies a table with columns cut off the end, or zeros added. */
  private static Matrix resized(Matrix table, int width) {
    float[] values = new float[table.rows() * width];
    for (int row = 0; row < table.rows(); row++) {
      System.arraycopy(
          table.values(), row * table.width(), values, row * width, Math.min(width, table.width()));
    }
    return new Matrix(table.rows(), width, values);
  }
}
