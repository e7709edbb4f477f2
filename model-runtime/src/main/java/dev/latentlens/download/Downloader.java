package dev.latentlens.download;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Fetches files into hidden partial ones, which a later try resumes, and names them once verified.
 */
public final class Downloader {

  private static final int RANGE_NOT_SATISFIABLE = 416;

  private Downloader() {}

  /** Fetches what {@code folder} still lacks, and returns the path that opens as data. */
  public static Path fetch(Download download, Path folder, Progress progress) {
    for (Map.Entry<String, String> file : new TreeMap<>(download.checksums()).entrySet()) {
      Path target = folder.resolve(file.getKey());
      URI address = download.base().resolve(file.getKey());
      try {
        if (!Files.exists(target)) {
          Files.createDirectories(folder);
          fetch(new Web(System.getenv()), address, target, new Checksum(file.getValue()), progress);
        } else if (!matches(target, new Checksum(file.getValue()), progress)) {
          throw new BadInputException(
              target + ": is there already, but is not the published file; move it away first");
        }
      } catch (IOException e) {
        throw new BadInputException(
            address + ": " + Web.reason(e) + ". What has arrived is kept; try again to go on.", e);
      }
    }
    return download.checksums().keySet().stream()
        .filter(name -> name.endsWith(Tarball.ENDING))
        .findFirst()
        .map(name -> Tarball.unpacked(folder.resolve(name), progress))
        .orElse(folder);
  }

  static void fetch(Web web, URI address, Path target, Checksum checksum, Progress progress)
      throws IOException {
    Path partial = target.resolveSibling("." + target.getFileName() + ".part");
    long have = Files.exists(partial) ? Files.size(partial) : 0;
    HttpURLConnection connection = web.get(address, have);
    try {
      int status = connection.getResponseCode();
      boolean resumed =
          status == HttpURLConnection.HTTP_PARTIAL
              && String.valueOf(connection.getHeaderField("Content-Range"))
                  .startsWith("bytes " + have + "-");
      if (resumed || status == HttpURLConnection.HTTP_OK) {
        receive(connection, partial, resumed ? have : 0, progress);
      } else if (status != RANGE_NOT_SATISFIABLE || have == 0) { // Else it had all arrived already.
        throw new IOException("the server answered " + status);
      }
    } finally {
      connection.disconnect();
    }
    if (!matches(partial, checksum, progress)) {
      Files.delete(partial);
      throw new BadInputException(
          address + ": what arrived does not match the published checksum, and was deleted");
    }
    Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private static void receive(
      HttpURLConnection connection, Path partial, long from, Progress progress) throws IOException {
    long length = connection.getContentLengthLong();
    SafeFiles.requireRoom(Objects.requireNonNull(partial.toAbsolutePath().getParent()), length);
    long done = from;
    try (InputStream in = connection.getInputStream();
        OutputStream out =
            Files.newOutputStream(
                partial,
                StandardOpenOption.CREATE,
                from > 0 ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
        done += count;
        progress.report("Downloading (kB)", done >> 10, length < 0 ? 0 : (from + length) >> 10);
      }
    }
    if (done < from + length) {
      throw new IOException("the connection broke off");
    }
  }

  private static boolean matches(Path file, Checksum checksum, Progress progress)
      throws IOException {
    progress.report("Verifying " + file.getFileName(), 0, 0);
    return checksum.matches(file);
  }
}
