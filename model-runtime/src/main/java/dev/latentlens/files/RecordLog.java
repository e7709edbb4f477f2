package dev.latentlens.files;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;

/**
 * A cache of records of one length, each under a {@link Digest}'s name, in a file that only grows.
 * Several processes may share it. A record that is torn or damaged counts as absent, and so does
 * every record once the file has been deleted.
 */
public final class RecordLog {
  private static final int KEY_BYTES = 20;

  /** The JVM holds a file lock as a whole, so its threads must take turns. */
  private static final Object APPENDING = new Object();

  private final Path file;
  private final int length;
  private final int stride;
  private final Map<String, Long> places = new ConcurrentHashMap<>();
  private long indexed;

  public RecordLog(Path file, int length) {
    this.file = file;
    this.length = length;
    stride = KEY_BYTES + length + Integer.BYTES;
    refresh();
  }

  /** Takes in what has been appended since the last look. */
  public synchronized void refresh() {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      if (size < indexed) {
        forget();
      }
      for (; indexed + stride <= size; indexed += stride) {
        places.put(keyOf(read(channel, indexed, KEY_BYTES)), indexed);
      }
    } catch (IOException absent) {
      forget();
    }
  }

  private void forget() {
    places.clear();
    indexed = 0;
  }

  public int size() {
    return places.size();
  }

  /** Tells whether a record has been written, without checking that it is still whole. */
  public boolean has(String key) {
    return places.containsKey(key);
  }

  public Optional<ByteBuffer> get(String key) {
    return get(List.of(key)).get(0);
  }

  /** Reads some records, as little-endian buffers. */
  public List<Optional<ByteBuffer>> get(List<String> keys) {
    try (FileChannel channel = FileChannel.open(file)) {
      List<Optional<ByteBuffer>> found = new ArrayList<>();
      for (String key : keys) {
        Long place = places.get(key);
        found.add(place == null ? Optional.empty() : checked(key, read(channel, place, stride)));
      }
      return found;
    } catch (IOException absent) {
      return Collections.nCopies(keys.size(), Optional.empty());
    }
  }

  private Optional<ByteBuffer> checked(String key, ByteBuffer record) {
    boolean whole =
        key.equals(keyOf(record)) && record.getInt(stride - Integer.BYTES) == checksum(record);
    return whole
        ? Optional.of(record.slice(KEY_BYTES, length).order(ByteOrder.LITTLE_ENDIAN))
        : Optional.empty();
  }

  private static String keyOf(ByteBuffer record) {
    return StandardCharsets.US_ASCII.decode(record.slice(0, KEY_BYTES)).toString();
  }

  private int checksum(ByteBuffer record) {
    CRC32C checksum = new CRC32C();
    checksum.update(record.slice(0, KEY_BYTES + length));
    return (int) checksum.getValue();
  }

  private static ByteBuffer read(FileChannel channel, long place, int count) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(count);
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, place + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer;
  }

  /** Appends records. A later one replaces an earlier one of the same name. */
  public void put(Map<String, byte[]> records) throws IOException {
    if (records.isEmpty()) {
      return;
    }
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    synchronized (APPENDING) {
      try (FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        // A byte far past the end, since on Windows a lock would keep readers out.
        channel.lock(Long.MAX_VALUE - 1, 1, false);
        channel.position(channel.size() / stride * stride);
        for (Map.Entry<String, byte[]> entry : records.entrySet()) {
          ByteBuffer record =
              ByteBuffer.allocate(stride)
                  .put(entry.getKey().getBytes(StandardCharsets.US_ASCII))
                  .put(entry.getValue());
          record.putInt(checksum(record)).flip();
          while (record.hasRemaining()) {
            channel.write(record);
          }
        }
      }
    }
    refresh();
  }

  public synchronized void clear() throws IOException {
    Files.deleteIfExists(file);
    forget();
  }
}
