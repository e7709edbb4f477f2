package dev.latentlens.data;

import dev.latentlens.files.Digest;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds a source's decoded pictures on the disk, or imports them. An entry is named after the
 * source's path, the sizes and dates of its files, and the options, so that changed files are
 * noticed. It gets that name only once it is complete.
 */
public final class DatasetCache {
  /** Raise this whenever the same files would decode to other pixels or columns. */
  private static final int LAYOUT = 3;

  private final Path root;

  private final Path fileHashes;

  public DatasetCache(Workspace workspace) {
    root = workspace.datasets();
    fileHashes = workspace.fileHashes();
  }

  public Dataset open(DataSpec spec, Source source, DataOptions options, Progress progress)
      throws IOException {
    String place = new Digest().add(spec).hex() + "-";
    String version = place + stamp(source) + "-";
    List<Path> entries =
        SafeFiles.list(root).stream().filter(entry -> named(entry, place)).toList();
    for (Path entry : entries) {
      if (!named(entry, version)) {
        discard(entry);
        continue;
      }
      try {
        if (CachedCube.isIn(entry)) {
          return CachedCube.open(spec, entry);
        }
        CachedDataset.Index index = CachedDataset.readIndex(entry);
        if (index.serves(options)) {
          return new CachedDataset(entry, index);
        }
      } catch (IOException damaged) {
        discard(entry);
      }
    }
    SafeFiles.sweep(root);
    Path entry = root.resolve(version + new Digest().add(options).hex());
    try {
      SafeFiles.createFolder(
          entry,
          folder -> {
            if (!source.importCube(folder, progress)) {
              Importer.run(spec, source, options, folder, new Fingerprint(fileHashes), progress);
            }
          });
    } catch (FileSystemException e) {
      // Another process may have finished the same import first.
      if (!String.valueOf(e.getFile()).startsWith(root.toString())) {
        throw e;
      } else if (!Files.isDirectory(entry)) {
        throw new BadInputException(
            "cannot cache pictures in " + root + ": " + BadInputException.reason(e), e);
      }
    }
    return CachedCube.isIn(entry)
        ? CachedCube.open(spec, entry)
        : new CachedDataset(entry, CachedDataset.readIndex(entry));
  }

  /** Opens a source whose items are files without decoding any. Only their hashes are cached. */
  public Optional<Dataset> browse(
      DataSpec spec, Source source, DataOptions options, Progress progress) throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    Source.Listing listing = source.list(progress.warningTo(warnings::add)).orElse(null);
    if (listing == null) {
      return Optional.empty();
    }
    Fingerprint hashes = new Fingerprint(fileHashes);
    String fingerprint = hashes.of(spec, source, listing.contents().columns(), progress);
    List<String> contents =
        hashes.ofEach(
            listing.files(), listing.files().equals(source.files()) ? "" : fingerprint, progress);
    String reading = spec.options().getOrDefault(ReadOptions.LOUDNESS.name(), "");
    List<String> keys =
        contents.stream()
            .map(hash -> new Digest().add(LAYOUT).add(reading).add(hash).hex())
            .toList();
    return Optional.of(
        OnDemandDataset.of(
            spec, listing.contents(), options, List.copyOf(warnings), fingerprint, keys::get));
  }

  private static boolean named(Path entry, String prefix) {
    return entry.getFileName().toString().startsWith(prefix);
  }

  private static void discard(Path entry) {
    try {
      SafeFiles.deleteTree(entry);
    } catch (IOException inUse) {
      // Windows keeps a mapped file; the next open tries again.
    }
  }

  private static String stamp(Source source) {
    Digest digest = new Digest().add(LAYOUT);
    Stream.concat(source.files().stream(), source.tables().stream())
        .parallel()
        .map(Fingerprint::stamp)
        .forEachOrdered(digest::add);
    return digest.hex();
  }
}
