package dev.latentlens.families.pretrained;

import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Picture;
import dev.latentlens.data.Skipped;
import dev.latentlens.task.BadInputException;
import dev.latentlens.tensor.Engine;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * Takes items through the backbone and into the store. Each core reads and runs batches of its own:
 * that is quicker than sharing one batch out, and a core that is busy elsewhere holds up no other.
 */
final class Embedder {
  /**
   * Enough rows to use each weight well, and few enough for the activations to stay in the cache.
   */
  private static final int BATCH_PIXELS = 4 * 224 * 224;

  /** What came of some items. */
  record Batch(Map<Integer, float[]> embeddings, List<Skipped> broken) {}

  private final EmbeddedPictures pictures;
  private final IntPredicate keepsPatches;

  Embedder(EmbeddedPictures pictures, IntPredicate keepsPatches) {
    this.pictures = pictures;
    this.keepsPatches = keepsPatches;
  }

  static int batchSize(int side) {
    return Math.max(1, Math.min(16, BATCH_PIXELS / (side * side)));
  }

  /**
   * Hands each batch to a listener in order, on the calling thread. While that waits, so does this.
   */
  void run(int[] items, Consumer<Batch> listener) {
    int threads = Engine.threads();
    Iterator<List<Integer>> batches =
        Mosaic.rows(
                Arrays.stream(items).boxed().toList(),
                batchSize(pictures.network.preprocessing().size()))
            .iterator();
    ExecutorService cores = Executors.newFixedThreadPool(threads);
    Deque<CompletableFuture<Batch>> running = new ArrayDeque<>();
    try {
      while (batches.hasNext() || !running.isEmpty()) {
        while (batches.hasNext() && running.size() < 3 * threads) {
          List<Integer> batch = batches.next();
          running.add(CompletableFuture.supplyAsync(() -> embed(batch), cores));
        }
        listener.accept(running.remove().join());
      }
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      // The process must not end while a thread is inside the engine.
      running.forEach(waiting -> waiting.cancel(false));
      cores.shutdown();
      while (!cores.isTerminated()) {
        LockSupport.parkNanos(1_000_000);
      }
    }
  }

  private Batch embed(List<Integer> items) {
    Engine.useThreads(1);
    PretrainedNetwork network = pictures.network;
    Map<Integer, Picture> squares = new LinkedHashMap<>();
    Batch batch = new Batch(new HashMap<>(), new ArrayList<>());
    for (int item : items) {
      try {
        squares.put(item, network.preprocessing().square(pictures.read(item)));
      } catch (IOException e) {
        batch.broken.add(new Skipped(pictures.nameOf(item), BadInputException.reason(e)));
      }
    }
    if (squares.isEmpty()) {
      return batch;
    }
    Iterator<Features> results = network.features(List.copyOf(squares.values())).iterator();
    Map<String, byte[]> thumbnails = new HashMap<>();
    Map<String, byte[]> patches = new HashMap<>();
    Map<String, byte[]> embeddings = new HashMap<>();
    squares.forEach(
        (item, square) -> {
          Features features = results.next();
          String key = pictures.key(item);
          batch.embeddings.put(item, features.embedding());
          embeddings.put(key, FeatureStore.asFloat32(features.embedding()));
          if (!pictures.store.thumbnails.has(key)) {
            thumbnails.put(key, network.thumbnail(square).pixels());
          }
          if (keepsPatches.test(item)) {
            patches.put(key, FeatureStore.asBfloat16(features.patches()));
          }
        });
    try {
      // Whoever finds the embedding finds the rest too.
      pictures.store.thumbnails.put(thumbnails);
      pictures.store.patches.put(patches);
      pictures.store.embeddings.put(embeddings);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot keep embeddings in the workspace: " + BadInputException.reason(e), e);
    }
    return batch;
  }
}
