package dev.latentlens.download;

import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Fetches files into hidden partial ones, which a later try resumes, and names them once verified.
 */
public final class Downloader {
  private static final int TIMEOUT_MILLIS = 30_000;
  private static final int MAX_REDIRECTS = 5;
  private static final int RANGE_NOT_SATISFIABLE = 416;

  private Downloader() {}

  /** Fetches what {@code folder} still lacks. */
  public static void fetch(Download download, Path folder, Progress progress) {
    for (Map.Entry<String, String> file : new TreeMap<>(download.checksums()).entrySet()) {
      Path target = folder.resolve(file.getKey());
      URI address = download.base().resolve(file.getKey());
      try {
        if (!Files.exists(target)) {
          Files.createDirectories(folder);
          fetch(address, target, file.getValue(), progress);
        } else if (!matches(target, file.getValue(), progress)) {
          throw new BadInputException(
              target + ": is there already, but is not the published file; move it away first");
        }
      } catch (IOException e) {
        String reason =
            e instanceof UnknownHostException
                ? "cannot find " + e.getMessage()
                : BadInputException.reason(e);
        throw new BadInputException(
            address + ": " + reason + ". What has arrived is kept; try again to go on.", e);
      }
    }
  }

  private static void fetch(URI address, Path target, String checksum, Progress progress)
      throws IOException {
    Path partial = target.resolveSibling("." + target.getFileName() + ".part");
    long have = Files.exists(partial) ? Files.size(partial) : 0;
    HttpURLConnection connection = connect(address, have);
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

  /** Follows redirects by hand, since the JDK will not follow one from http to https. */
  private static HttpURLConnection connect(URI first, long from) throws IOException {
    URI address = first;
    for (int hop = 0;
        hop <= MAX_REDIRECTS && String.valueOf(address.getScheme()).matches("https?");
        hop++) {
      HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      if (from > 0) {
        connection.setRequestProperty("Range", "bytes=" + from + "-");
      }
      String next =
          connection.getResponseCode() / 100 == 3 ? connection.getHeaderField("Location") : null;
      if (next == null) {
        return connection;
      }
      connection.disconnect();
      try {
        address = address.resolve(next);
      } catch (IllegalArgumentException e) {
        throw new IOException("the server redirects to something that is not an address", e);
      }
    }
    throw new IOException("the server redirects too often, or away from the web");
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

  private static boolean matches(Path file, String checksum, Progress progress) throws IOException {
    progress.report("Verifying " + file.getFileName(), 0, 0);
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.md5Hex(in).equals(checksum);
    }
  }
}
