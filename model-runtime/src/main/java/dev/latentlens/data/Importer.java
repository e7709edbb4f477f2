package dev.latentlens.data;

import dev.latentlens.files.Json;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decodes and resizes a source's pictures on all cores, and writes them as one cache entry. */
final class Importer {
  private static final int CHUNK_BYTES = 32 << 20;

  private record Outcome(String name, @Nullable Picture picture, String failure) {}

  private final Source source;
  private final Source.Contents contents;
  private final DataOptions options;
  private final PictureShape shape;
  private final Progress progress;
  private final List<Skipped> skipped = new ArrayList<>();
  private final IntStream.Builder kept = IntStream.builder();

  private Importer(
      Source source, Source.Contents contents, DataOptions options, Progress progress) {
    this.source = source;
    this.contents = contents;
    this.options = options;
    this.progress = progress;
    shape = options.shapeFor(contents.ownShape());
  }

  static void run(
      DataSpec spec,
      Source source,
      DataOptions options,
      Path folder,
      Fingerprint fingerprint,
      Progress progress)
      throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    Source.Contents contents = source.open(folder, progress.warningTo(warnings::add));
    Importer importer = new Importer(source, contents, options, progress);
    try (Source.Feed feed = contents.feed()) {
      SafeFiles.requireRoom(
          folder,
          (long) Math.min(contents.count(), options.limit())
              * source.views()
              * importer.shape.length());
      SafeFiles.write(folder.resolve(CachedDataset.PIXELS), out -> importer.writePixels(feed, out));
    }
    int[] items = importer.kept.build().toArray();
    if (items.length == 0) {
      throw new IOException(
          "no picture could be read"
              + importer.skipped.stream()
                  .findFirst()
                  .map(first -> " (" + first.path() + ": " + first.reason() + ")")
                  .orElse(""));
    }
    List<Column> columns =
        contents.columns().stream()
            .map(column -> items.length == column.count() ? column : column.select(items))
            .toList();
    SafeFiles.write(folder.resolve(CachedDataset.COLUMNS), out -> writeColumns(columns, out));
    Json.write(
        folder.resolve(CachedDataset.INDEX),
        new CachedDataset.Index(
            new Dataset.Origin(
                spec,
                fingerprint.of(spec, source, contents.columns(), progress),
                contents.ownShape(),
                contents.medium(),
                importer.skipped,
                List.copyOf(warnings)),
            options,
            items.length,
            columns.stream()
                .map(
                    column ->
                        new CachedDataset.ColumnIndex(
                            column.name(), column.kind(), column.levels(), column.isNumbered()))
                .toList(),
            source.views() == 2));
  }

  private void writePixels(Source.Feed feed, OutputStream out) throws IOException {
    int largest = Math.max(shape.length(), contents.ownShape().length());
    int chunk =
        Math.min(
            2048, Math.max(4 * Runtime.getRuntime().availableProcessors(), CHUNK_BYTES / largest));
    int wanted = options.limit();
    for (int index = 0; index < contents.count() && wanted > 0; ) {
      progress.report("Reading pictures", index, Math.min(contents.count(), options.limit()));
      int end = index + Math.min(Math.min(chunk, wanted), contents.count() - index);
      List<Source.Item> items = new ArrayList<>();
      int views = source.views();
      for (int i = index * views; i < end * views; i++) {
        items.add(feed.next(i));
      }
      for (List<Outcome> outcomes :
          Mosaic.rows(items.parallelStream().map(this::decode).toList(), views)) {
        Outcome broken =
            outcomes.stream().filter(outcome -> outcome.picture() == null).findFirst().orElse(null);
        if (broken == null) {
          for (Outcome outcome : outcomes) {
            out.write(Objects.requireNonNull(outcome.picture()).pixels());
          }
          kept.add(index);
          wanted--;
        } else if (source.needsEveryItem()) {
          throw new IOException(broken.name() + ": " + broken.failure());
        } else {
          skipped.add(new Skipped(broken.name(), broken.failure()));
        }
        index++;
      }
    }
  }

  private Outcome decode(Source.Item item) {
    try {
      return new Outcome(
          item.name(), Resampler.fit(item.decoding().call(), shape, options.fit()), "");
    } catch (Exception e) {
      // Picture decoders answer a damaged file with every kind of unchecked exception.
      return new Outcome(item.name(), null, BadInputException.reason(e));
    }
  }

  private static void writeColumns(List<Column> columns, OutputStream out) throws IOException {
    DataOutputStream data = new DataOutputStream(out);
    for (Column column : columns) {
      for (int i = 0; i < column.count(); i++) {
        data.writeDouble(column.value(i));
      }
    }
  }
}
