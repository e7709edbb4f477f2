package dev.latentlens.data;

import dev.latentlens.task.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.io.function.IOSupplier;

/** Data in some file format, recognised but not yet read. */
public interface Source {
  /** Returns every file that the pictures come from, in a fixed order. */
  List<Path> files();

  /** Returns the files that only add columns. Editing one does not make it other data. */
  default List<Path> tables() {
    return List.of();
  }

  /** Returns what its fingerprint starts with. */
  default String mark() {
    return "";
  }

  /** Returns how many pictures an item has, 1 or 2. The feed then counts pictures, not items. */
  default int views() {
    return 1;
  }

  /** Tells whether a broken item spoils the whole, as a frame does that others follow from. */
  default boolean needsEveryItem() {
    return false;
  }

  /** Fills a cache entry if this is a spectral image, and tells whether it is. */
  default boolean importCube(Path folder, Progress progress) throws IOException {
    return false;
  }

  /**
   * Reads what is needed to know the count, shape and columns. Warnings are kept with the dataset.
   *
   * @param scratch a folder on the cache's disk for temporary files
   */
  Contents open(Path scratch, Progress progress) throws IOException;

  /**
   * Lists the items without reading them all, if each is a file of its own. The shape is then that
   * of a sample, and the feed hands items out in any order, on any thread.
   */
  default Optional<Listing> list(Progress progress) throws IOException {
    return Optional.empty();
  }

  /** Such contents, with each item's file. */
  record Listing(Contents contents, List<Path> files) {}

  /** What a source holds. Columns cover every item, also those that turn out to be broken. */
  record Contents(
      int count, PictureShape ownShape, Dataset.Medium medium, List<Column> columns, Feed feed) {
    public Contents(int count, PictureShape ownShape, List<Column> columns, Feed feed) {
      this(count, ownShape, Dataset.Medium.PICTURES, columns, feed);
    }

    /** Reads contents whose feed needs {@code resource}, which is closed with it or on failure. */
    public static Contents holding(Closeable resource, IOSupplier<Contents> reading)
        throws IOException {
      try {
        Contents read = reading.get();
        return new Contents(
            read.count, read.ownShape, read.medium, read.columns, read.feed.closing(resource));
      } catch (IOException | RuntimeException e) {
        resource.close();
        throw e;
      }
    }
  }

  /** Hands out the items in order, on one thread. Decoding them is left to any thread. */
  @FunctionalInterface
  interface Feed extends Closeable {
    Item next(int index) throws IOException;

    @Override
    default void close() throws IOException {}

    /** Returns this feed, closing {@code resource} when it is closed. */
    default Feed closing(Closeable resource) {
      Feed inner = this;
      return new Feed() {
        @Override
        public Item next(int index) throws IOException {
          return inner.next(index);
        }

        @Override
        public void close() throws IOException {
          try (resource) {
            inner.close();
          }
        }
      };
    }
  }

  /** An item to decode. If that fails, the item is skipped and listed under its name. */
  record Item(String name, Callable<Picture> decoding) {}
}
