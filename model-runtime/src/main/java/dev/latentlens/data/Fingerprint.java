package dev.latentlens.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latentlens.files.Digest;
import dev.latentlens.files.RecordLog;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hashes what training depends on: the files (not the pixels, since JPEG decoders differ between
 * machines), how they are read, and the split. Other labels can be edited freely.
 */
final class Fingerprint {
  private static final String UNREADABLE = "unreadable";
  private static final int CHUNK = 512;
  private static final int HASH_BYTES = 20;

  private final RecordLog known;

  /** Remembers each file's hash in a file, for as long as its size and date stay the same. */
  Fingerprint(Path cache) {
    known = new RecordLog(cache, HASH_BYTES);
  }

  String of(DataSpec spec, Source source, List<Column> columns, Progress progress) {
    Digest digest = new Digest();
    Stream.of(ReadOptions.ARRAY, ReadOptions.LAYOUT, ReadOptions.RANGE, ReadOptions.LOUDNESS)
        .forEach(option -> digest.add(spec.options().getOrDefault(option.name(), "")));
    columns.stream()
        .filter(column -> column.name().equals(Column.SPLIT))
        .forEach(
            split -> IntStream.range(0, split.count()).mapToObj(split::text).forEach(digest::add));
    ofEach(source.files(), "", progress).forEach(digest::add);
    return source.mark() + digest.hex();
  }

  /** Hashes the content of files. {@code archive} names the one that they are inside, if any. */
  List<String> ofEach(List<Path> files, String archive, Progress progress) {
    List<String> hashes = new ArrayList<>();
    for (List<Path> chunk : Mosaic.rows(files, CHUNK)) {
      progress.report("Checking files", hashes.size(), files.size());
      List<String> stamps =
          chunk.parallelStream()
              .map(file -> new Digest().add(archive).add(stamp(file)).hex())
              .toList();
      List<Optional<ByteBuffer>> found = known.get(stamps);
      Map<String, byte[]> fresh = new ConcurrentHashMap<>();
      IntStream.range(0, chunk.size())
          .parallel()
          .mapToObj(
              i ->
                  found
                      .get(i)
                      .map(bytes -> UTF_8.decode(bytes).toString())
                      .orElseGet(() -> hash(chunk.get(i), stamps.get(i), fresh)))
          .forEachOrdered(hashes::add);
      try {
        known.put(fresh);
      } catch (IOException readOnlyOrFull) {
        // They are worked out again next time.
      }
    }
    return hashes;
  }

  private static String hash(Path file, String stamp, Map<String, byte[]> fresh) {
    try {
      String hash = new Digest().addContent(file).hex();
      fresh.put(stamp, hash.getBytes(UTF_8));
      return hash;
    } catch (IOException e) {
      return UNREADABLE;
    }
  }

  /** Returns what changes when a file does, and takes no reading. */
  static String stamp(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return file
          + " "
          + attributes.size()
          + " "
          + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    } catch (IOException e) {
      return file + " " + UNREADABLE;
    }
  }
}
