package dev.latentlens.families.pretrained;

import dev.latentlens.analysis.Pca;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Skipped;
import dev.latentlens.files.RecordLog;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.run.Notes;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The one pass of a backbone over a run's data. It goes in shuffled order, so that what is done at
 * any time is a fair sample, and it passes over whatever the store already has.
 */
public final class EmbeddingPass {

  private static final int REFIT_GROWTH = 4;
  private static final int CHUNK = 4096;

  private final RunFolder run;
  private final EmbeddedPictures pictures;
  private final Progress progress;
  private final int[] order;
  private final List<Skipped> broken = new ArrayList<>();
  private int fitted;
  private int done;

  private EmbeddingPass(RunFolder run, EmbeddedPictures pictures, Progress progress) {
    this.run = run;
    this.pictures = pictures;
    this.progress = progress;
    // Hashes are as good as a shuffle, and new files leave the others' order alone.
    order =
        IntStream.range(0, pictures.count())
            .boxed()
            .sorted(Comparator.comparing(pictures::key))
            .mapToInt(item -> item)
            .toArray();
    fitted = Components.read(run.modelFolder(), pictures.network.latents()).fitted();
  }

  /**
   * Embeds every picture that can be read, and fits the run's principal axes.
   *
   * @param patchBytes the room for patch features
   * @param needsPatches whether a picture is worth embedding again for its patches alone
   * @param first the items whose patches are kept before any other's
   */
  public static void run(
      RunFolder run,
      Dataset dataset,
      long patchBytes,
      boolean needsPatches,
      IntPredicate first,
      Progress progress)
      throws IOException {
    EmbeddingPass pass = new EmbeddingPass(run, EmbeddedPictures.in(dataset), progress);
    pass.embed(pass.patchSample(patchBytes, first), needsPatches);
  }

  /** Chooses the items whose patches are to be added to the store. */
  private BitSet patchSample(long bytes, IntPredicate first) throws IOException {
    RecordLog stored = pictures.store.patches;
    int capacity =
        (int) Math.min(Integer.MAX_VALUE, Math.max(1, bytes / pictures.network.patchBytes()));
    pictures.store.makeRoomForPatches(
        (long) Math.min(capacity, order.length) * pictures.network.patchBytes());
    long wanted = Math.min(capacity, Arrays.stream(order).filter(first).count());
    long useful = Arrays.stream(order).filter(first).filter(pictures::hasPatches).count();
    if (useful + Math.max(0, capacity - stored.size()) < (wanted + 1) / 2) {
      stored
          .clear(); // It is full of pictures that have gone, or that this run does not learn from.
    }
    BitSet sample = new BitSet();
    IntStream.concat(
            Arrays.stream(order).filter(first), Arrays.stream(order).filter(first.negate()))
        .filter(item -> !pictures.hasPatches(item))
        .limit(Math.max(0, capacity - stored.size()))
        .forEach(sample::set);
    return sample;
  }

  private void embed(BitSet patches, boolean needsPatches) throws IOException {
    IntStream.Builder waiting = IntStream.builder();
    for (int start = 0; start < order.length; start += CHUNK) {
      int[] chunk = Arrays.copyOfRange(order, start, Math.min(order.length, start + CHUNK));
      Set<Integer> known = pictures.stored(chunk).keySet();
      Arrays.stream(chunk)
          .filter(item -> !known.contains(item) || (needsPatches && patches.get(item)))
          .forEach(waiting);
    }
    int[] items = waiting.build().toArray();
    done = order.length - items.length;
    // ND4J takes a second or two to load, which the first pictures hide.
    CompletableFuture<Pca> loading =
        CompletableFuture.supplyAsync(() -> Pca.fit(new Matrix(2, 1, new float[] {0, 1})));
    advance();
    new Embedder(pictures, patches::get)
        .run(
            items,
            batch -> {
              done += batch.embeddings().size();
              broken.addAll(batch.broken());
              advance();
            });
    loading.join();
    if (done == 0) {
      throw pictures.nothingReadable(broken.get(0));
    }
    if (fitted < Math.min(done, Components.MAX_FITTED)) {
      refit();
    }
  }

  private void advance() {
    if (fitted < Components.MAX_FITTED
        && done >= Math.max(FrozenEncoder.MIN_EMBEDDED, REFIT_GROWTH * fitted)) {
      refit();
    }
    progress.report(FrozenEncoder.ACTIVITY, done, order.length);
  }

  /** The axes follow the data as it arrives, until the user has named one or saved a direction. */
  private void refit() {
    Notes notes = run.notes();
    boolean inUse =
        !notes.directions().isEmpty()
            || !notes.verdicts().isEmpty()
            || !List.copyOf(notes.dimensionNames().values())
                .equals(pictures.network.dimensionNames());
    if (inUse && fitted > 0) {
      fitted = Components.MAX_FITTED;
      return;
    }
    int[] sample =
        Arrays.stream(order)
            .filter(item -> pictures.store.embeddings.has(pictures.key(item)))
            .limit(Components.MAX_FITTED)
            .toArray();
    Components components =
        Components.fit(Matrix.ofRows(List.copyOf(new TreeMap<>(pictures.stored(sample)).values())));
    try {
      components.write(run.modelFolder());
    } catch (IOException e) {
      throw BadInputException.at(run.modelFolder(), e);
    }
    fitted = Math.max(done, components.fitted());
  }
}
