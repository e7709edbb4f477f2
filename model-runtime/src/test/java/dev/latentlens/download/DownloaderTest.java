package dev.latentlens.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every download here is from a server on the loopback address. */
class DownloaderTest {
  // The text and its MD5 are a test vector of RFC 1321.
  private static final String TEXT = "abcdefghijklmnopqrstuvwxyz";
  private static final String MD5 = "c3fcd3d76192e4007dfb496cca67e13b";

  @TempDir Path folder;

  private final List<String> ranges = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private volatile String served = TEXT;
  private volatile int breakAfter = Integer.MAX_VALUE;
  private volatile boolean resumes = true;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/files/", this::serve);
    server.createContext(
        "/moved/",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/files/data.bin");
          exchange.sendResponseHeaders(302, -1);
          exchange.close();
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    ranges.add(String.valueOf(range));
    int from = range == null || !resumes ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
    exchange.getResponseHeaders().add("Content-Range", "bytes " + from + "-25/26");
    exchange.sendResponseHeaders(
        from == 26 ? 416 : from > 0 ? 206 : 200, from == 26 ? -1 : 26 - from);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(served.substring(from, Math.min(26, breakAfter)).getBytes(UTF_8));
      out.flush();
    }
  }

  private void fetch(String path, Progress progress) {
    URI base = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
    Downloader.fetch(new Download("data", "Data", base, Map.of("data.bin", MD5)), folder, progress);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBrokenDownloadGoesOnFromWhereItWasOrStartsAgainIfItMust(boolean serverResumes)
      throws IOException {
    resumes = serverResumes;
    breakAfter = 10;
    assertThatThrownBy(() -> fetch("/moved/", Progress.NONE)).hasMessageContaining("try again");
    assertThat(folder.resolve("data.bin")).doesNotExist();
    breakAfter = Integer.MAX_VALUE;
    fetch("/moved/", Progress.NONE);
    fetch("/moved/", Progress.NONE);
    assertThat(ranges).containsExactly("null", "bytes=10-");
    assertThat(SafeFiles.list(folder))
        .singleElement()
        .satisfies(file -> assertThat(file).hasContent(TEXT));
  }

  @Test
  void cancellingKeepsWhatHasArrived() {
    assertThatThrownBy(
            () ->
                fetch(
                    "/files/",
                    (activity, done, total) -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
    fetch("/files/", Progress.NONE);
    assertThat(ranges.get(1)).startsWith("bytes=");
    assertThat(folder.resolve("data.bin")).hasContent(TEXT);
  }

  @Test
  void wrongContentIsNeverKeptAndTheUsersOwnFileIsNeverReplaced() throws IOException {
    served = TEXT.toUpperCase(Locale.ROOT);
    assertThatThrownBy(() -> fetch("/files/", Progress.NONE))
        .hasMessageContaining("does not match the published checksum");
    assertThat(SafeFiles.list(folder)).isEmpty();
    assertThatThrownBy(() -> fetch("/nowhere/", Progress.NONE))
        .hasMessageContaining("answered 404");
    Files.writeString(folder.resolve("data.bin"), "mine");
    assertThatThrownBy(() -> fetch("/files/", Progress.NONE))
        .hasMessageContaining("is not the published file");
    assertThat(folder.resolve("data.bin")).hasContent("mine");
  }

  @Test
  void anArchiveIsUnpackedIntoItsOwnFolderAndNowhereElse() throws IOException {
    Path archive = folder.resolve("photos.tgz");
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(archive)))) {
      for (String name : List.of("photos/roses/a.txt", "photos/../escaped.txt")) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(TEXT.length());
        tar.putArchiveEntry(entry);
        tar.write(TEXT.getBytes(UTF_8));
        tar.closeArchiveEntry();
      }
    }
    Download download =
        new Download(
            "photos",
            "Photos",
            URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"),
            Map.of("photos.tgz", DigestUtils.sha256Hex(Files.readAllBytes(archive))));
    assertThat(Downloader.fetch(download, folder, Progress.NONE).resolve("roses/a.txt"))
        .hasContent(TEXT);
    assertThat(SafeFiles.list(folder)).containsExactly(folder.resolve("photos"), archive);
  }
}
