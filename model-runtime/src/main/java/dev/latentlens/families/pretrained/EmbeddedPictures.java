package dev.latentlens.families.pretrained;

import dev.latentlens.catalog.Datasets;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Originals;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Skipped;
import dev.latentlens.data.TrueFactors;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.tensor.Tensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A dataset as a backbone sees it. Its pictures are thumbnails of the part that the backbone is
 * shown. They, the embeddings and the patches come from the store, or else are worked out.
 */
public final class EmbeddedPictures implements Dataset, Originals {
  private static final int CHECKED_AT_ONCE = 64;

  final PretrainedNetwork network;
  final FeatureStore store;
  private final Dataset all;
  private final Originals originals;
  private final int[] kept;
  private final Origin origin;
  private final List<Column> columns;

  private EmbeddedPictures(
      PretrainedNetwork network, FeatureStore store, Dataset all, Map<Integer, Skipped> broken) {
    this.network = network;
    this.store = store;
    this.all = all;
    originals = all.as(Originals.class).orElseThrow();
    kept = IntStream.range(0, all.count()).filter(item -> !broken.containsKey(item)).toArray();
    Origin whole = all.origin();
    origin =
        new Origin(
            whole.spec(),
            whole.fingerprint(),
            whole.ownShape(),
            whole.medium(),
            Stream.concat(whole.skipped().stream(), broken.values().stream()).toList(),
            whole.warnings());
    columns =
        broken.isEmpty()
            ? all.columns()
            : all.columns().stream().map(column -> column.select(kept)).toList();
  }

  /** Wraps data that has its originals. If {@code checked}, broken files are found and left out. */
  static EmbeddedPictures of(
      PretrainedNetwork network,
      Dataset all,
      Workspace workspace,
      boolean checked,
      Progress progress) {
    FeatureStore store = new FeatureStore(workspace.embeddings(), network, all.origin().spec());
    EmbeddedPictures unchecked = new EmbeddedPictures(network, store, all, Map.of());
    Map<Integer, Skipped> broken =
        checked && all.column(Column.PATH).isPresent() ? unchecked.broken(progress) : Map.of();
    if (broken.size() == all.count()) {
      throw unchecked.nothingReadable(broken.values().iterator().next());
    }
    Datasets.warnOf(List.copyOf(broken.values()), progress);
    return broken.isEmpty() ? unchecked : new EmbeddedPictures(network, store, all, broken);
  }

  /** Finds it in a dataset that was opened for a pretrained encoder's run. */
  public static EmbeddedPictures in(Dataset dataset) {
    return dataset.as(EmbeddedPictures.class).orElseThrow();
  }

  BadInputException nothingReadable(Skipped first) {
    return new BadInputException(
        origin.spec().source()
            + ": no picture could be read ("
            + first.path()
            + ": "
            + first.reason()
            + ")");
  }

  /** A picture with a thumbnail has been decoded before. The others are given one now. */
  private Map<Integer, Skipped> broken(Progress progress) {
    Map<Integer, Skipped> broken = new ConcurrentSkipListMap<>();
    List<Integer> unseen =
        IntStream.range(0, count())
            .filter(item -> !store.thumbnails.has(key(item)))
            .boxed()
            .toList();
    int done = 0;
    for (List<Integer> chunk : Mosaic.rows(unseen, CHECKED_AT_ONCE)) {
      progress.report("Reading pictures", done, unseen.size());
      chunk.parallelStream()
          .forEach(
              item -> {
                try {
                  keepThumbnail(item, network.preprocessing().square(read(item)));
                } catch (IOException e) {
                  broken.put(item, new Skipped(nameOf(item), BadInputException.reason(e)));
                }
              });
      done += chunk.size();
    }
    return broken;
  }

  private Picture keepThumbnail(int item, Picture square) {
    Picture thumbnail = network.thumbnail(square);
    try {
      store.thumbnails.put(Map.of(key(item), thumbnail.pixels()));
    } catch (IOException readOnlyOrFull) {
      // It is made again next time.
    }
    return thumbnail;
  }

  Picture original(int item) {
    try {
      return read(item);
    } catch (IOException e) {
      throw new BadInputException(nameOf(item) + ": " + BadInputException.reason(e), e);
    }
  }

  /** Returns the embeddings of those of some items that have one, by item. */
  Map<Integer, float[]> stored(int[] items) {
    store.embeddings.refresh();
    List<Optional<ByteBuffer>> found =
        store.embeddings.get(Arrays.stream(items).mapToObj(this::key).toList());
    Map<Integer, float[]> embeddings = new HashMap<>();
    for (int i = 0; i < items.length; i++) {
      int item = items[i];
      found.get(i).ifPresent(bytes -> embeddings.put(item, FeatureStore.ofFloat32(bytes)));
    }
    return embeddings;
  }

  /** Returns the embeddings of some items, working out those that are not stored. */
  Matrix embeddings(int[] items) {
    Map<Integer, float[]> known = stored(items);
    int[] missing = Arrays.stream(items).filter(item -> !known.containsKey(item)).toArray();
    new Embedder(this, item -> false)
        .run(
            missing,
            batch -> {
              batch.broken().stream()
                  .findFirst()
                  .ifPresent(
                      file -> {
                        throw new BadInputException(file.path() + ": " + file.reason());
                      });
              known.putAll(batch.embeddings());
            });
    return Matrix.ofRows(Arrays.stream(items).mapToObj(known::get).toList());
  }

  /** Returns an item's patch features, at the precision at which they are stored. */
  float[] patches(int item) {
    if (!store.patches.has(key(item))) {
      store.patches.refresh();
    }
    return FeatureStore.ofBfloat16(
        store
            .patches
            .get(key(item))
            .orElseGet(
                () ->
                    ByteBuffer.wrap(
                        FeatureStore.asBfloat16(
                            network
                                .features(network.preprocessing().square(original(item)))
                                .patches()))));
  }

  /** Returns the patch features of some items, as maps of [items, width, rows, columns]. */
  public Tensor patchMaps(int[] items) {
    return network.maps(Arrays.stream(items).mapToObj(this::patches).toList());
  }

  /** Tells whether an item is in the sample whose patch features are stored. */
  public boolean hasPatches(int item) {
    return store.patches.has(key(item));
  }

  @Override
  public Picture read(int item) throws IOException {
    return originals.read(kept[item]);
  }

  @Override
  public void read(int item, byte[] into, int offset) {
    if (!store.thumbnails.has(key(item))) {
      store.thumbnails.refresh();
    }
    store
        .thumbnails
        .get(key(item))
        .orElseGet(
            () ->
                ByteBuffer.wrap(
                    keepThumbnail(item, network.preprocessing().square(original(item))).pixels()))
        .get(into, offset, shape().length());
  }

  @Override
  public String key(int item) {
    return originals.key(kept[item]);
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public int count() {
    return kept.length;
  }

  @Override
  public PictureShape shape() {
    return network.shape();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public Optional<TrueFactors> trueFactors() {
    return all.trueFactors().filter(factors -> kept.length == all.count());
  }
}
