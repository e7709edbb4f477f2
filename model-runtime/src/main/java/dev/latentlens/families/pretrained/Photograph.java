package dev.latentlens.families.pretrained;

import dev.latentlens.data.Picture;
import dev.latentlens.data.Resampler;
import dev.latentlens.model.PhotoEditor;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A picture that codes are decoded as changes to. What is worked out from it is kept for as long as
 * there is memory, since a slider asks for it again and again.
 */
final class Photograph implements PhotoEditor.Anchor {
  private static final int MAX_SIDE = 2560;

  /** The patch features of the whole picture. */
  record Patches(float[] values, int rows, int columns) {}

  /** A value that is worked out when it is first wanted, and again if it has been dropped. */
  private static final class Memo<T> {
    private SoftReference<@Nullable T> kept = new SoftReference<>(null);

    synchronized T get(Supplier<T> work) {
      T value = kept.get();
      if (value == null) {
        value = work.get();
        kept = new SoftReference<>(value);
      }
      return value;
    }
  }

  private final PretrainedNetwork network;
  private final String key;
  private final Supplier<float[]> embedding;
  private final Supplier<Picture> original;
  private final Supplier<float[]> square;
  private final Memo<float[]> embeddingMemo = new Memo<>();
  private final Memo<float[]> squareMemo = new Memo<>();
  private final Memo<Picture> largest = new Memo<>();
  private final Memo<Patches> whole = new Memo<>();
  private final Map<Integer, Memo<Picture>> reduced = new ConcurrentHashMap<>();

  /**
   * Makes an anchor.
   *
   * @param key names the picture
   * @param square gives the patch features of the part that the embedding is of
   */
  Photograph(
      PretrainedNetwork network,
      String key,
      Supplier<float[]> embedding,
      Supplier<Picture> original,
      Supplier<float[]> square) {
    this.network = network;
    this.key = key;
    this.embedding = embedding;
    this.original = original;
    this.square = square;
  }

  float[] embedding() {
    return embeddingMemo.get(embedding);
  }

  float[] squarePatches() {
    return squareMemo.get(square);
  }

  Patches wholePatches() {
    return whole.get(
        () -> {
          Picture prepared = network.preprocessing().whole(photograph(MAX_SIDE), network.patch());
          return new Patches(
              network.features(prepared).patches(),
              network.patches(prepared.shape().height()),
              network.patches(prepared.shape().width()));
        });
  }

  @Override
  public Picture photograph(int side) {
    Picture large = largest.get(() -> Resampler.within(original.get(), MAX_SIDE));
    return reduced
        .computeIfAbsent(side, unused -> new Memo<>())
        .get(() -> Resampler.within(large, side));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Photograph photograph && key.equals(photograph.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
