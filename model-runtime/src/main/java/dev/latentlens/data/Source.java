package dev.latentlens.data;

import dev.latentlens.task.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** Data in some file format, recognised but not yet read. */
public interface Source {
  /** Returns the file or folder that the user named, as an absolute path. */
  Path path();

  /** Returns every file that the dataset depends on, in a fixed order. */
  List<Path> files();

  /** Reads what is needed to know the count, shape and columns. */
  Contents open(Progress progress) throws IOException;

  /** What a source holds. Columns cover every item, also those that turn out to be broken. */
  record Contents(int count, PictureShape ownShape, List<Column> columns, Feed feed) {}

  /** Hands out the items in order, on one thread. Decoding them is left to any thread. */
  @FunctionalInterface
  interface Feed extends Closeable {
    Item next(int index) throws IOException;

    @Override
    default void close() throws IOException {}
  }

  /** An item to decode. If that fails, the item is skipped and listed under its name. */
  record Item(String name, Callable<Picture> decoding) {}
}
