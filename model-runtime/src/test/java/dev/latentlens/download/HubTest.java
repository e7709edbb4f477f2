package dev.latentlens.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hub here is a server on the loopback address, which sends large files on to another. */
class HubTest {
  private static final HubModel MODEL = new HubModel("someone/tiny", HubModel.MAIN);
  private static final String COMMIT = "0123456789".repeat(4);

  @TempDir Path cache;
  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final Map<String, String> tags = new ConcurrentHashMap<>();
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final AtomicInteger cuts = new AtomicInteger();
  private final AtomicInteger refusals = new AtomicInteger();
  private HttpServer hub;
  private HttpServer storage;

  private static HttpServer server(HttpHandler handler) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", handler);
    server.start();
    return server;
  }

  private static String address(HttpServer server) {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @BeforeEach
  void start() throws Exception {
    Path folder =
        Path.of(getClass().getResource("/dev/latentlens/families/pretrained/vit").toURI());
    for (String name : List.of(HubModel.CONFIG, HubModel.PREPROCESSOR, HubModel.WEIGHTS)) {
      publish(name, Files.readAllBytes(folder.resolve(name)));
    }
    publish("README.md", "---\nlicense: mit\n---\n".getBytes(UTF_8));
    hub = server(this::resolve);
    storage = server(exchange -> send(exchange, files.get(HubModel.WEIGHTS)));
    environment.putAll(
        Map.of(
            "HF_ENDPOINT",
            address(hub) + "/",
            "HF_HUB_CACHE",
            cache.toString(),
            "HF_HUB_ETAG_TIMEOUT",
            "1500000000"));
  }

  @AfterEach
  void stop() {
    hub.stop(0);
    storage.stop(0);
  }

  private void publish(String name, byte[] content) {
    files.put(name, content);
    tags.put(
        name,
        name.equals(HubModel.WEIGHTS)
            ? DigestUtils.sha256Hex(content)
            : DigestUtils.sha1Hex("blob " + content.length + "\0" + new String(content, UTF_8)));
  }

  private void resolve(HttpExchange exchange) throws IOException {
    String name =
        exchange
            .getRequestURI()
            .getPath()
            .replaceFirst("^/someone/tiny/resolve/(main|" + COMMIT + ")/", "");
    requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
    exchange.getResponseHeaders().add("X-Repo-Commit", COMMIT);
    if (refusals.getAndDecrement() > 0 || !files.containsKey(name)) {
      exchange.sendResponseHeaders(files.containsKey(name) ? 503 : 404, -1);
    } else if (name.equals(HubModel.WEIGHTS)) {
      exchange.getResponseHeaders().add("X-Linked-Etag", '"' + tags.get(name) + '"');
      exchange.getResponseHeaders().add("X-Linked-Size", "" + files.get(name).length);
      exchange.getResponseHeaders().add("Location", address(storage) + "/signed");
      exchange.sendResponseHeaders(302, -1);
    } else {
      exchange.getResponseHeaders().add("ETag", "W/\"" + tags.get(name) + '"');
      boolean head = exchange.getRequestMethod().equals("HEAD");
      exchange.sendResponseHeaders(200, head ? -1 : 0);
      exchange.getResponseBody().write(files.get(name), 0, head ? 0 : files.get(name).length);
    }
    exchange.close();
  }

  private void send(HttpExchange exchange, byte[] content) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    int from = range == null ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
    requests.add("weights from " + from);
    exchange
        .getResponseHeaders()
        .add("Content-Range", "bytes " + from + "-" + (content.length - 1) + "/" + content.length);
    exchange.sendResponseHeaders(from > 0 ? 206 : 200, content.length - from);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(content, from, cuts.getAndDecrement() > 0 ? 1000 : content.length - from);
      out.flush();
    }
  }

  private Hub client() {
    return new Hub(environment, Duration.ZERO);
  }

  private HubCache.Revision obtain() {
    return client()
        .obtain(
            MODEL,
            new Progress() {
              @Override
              public void report(String activity, long done, long total) {}

              @Override
              public void note(String message) {
                notes.add(message);
              }
            });
  }

  @Test
  void aModelLandsInPythonsLayoutAndIsThenFoundWithNoRequest() throws IOException {
    refusals.set(2);
    HubCache.Revision found = obtain();
    Path home = cache.resolve("models--someone--tiny");
    assertThat(found).isEqualTo(new HubCache.Revision(home.resolve("snapshots/" + COMMIT), COMMIT));
    assertThat(Files.readString(home.resolve("refs/main"))).isEqualTo(COMMIT);
    assertThat(Files.readSymbolicLink(found.weights()))
        .isEqualTo(Path.of("../../blobs", tags.get(HubModel.WEIGHTS)));
    assertThat(found.weights()).hasBinaryContent(files.get(HubModel.WEIGHTS));
    assertThat(SafeFiles.list(home))
        .extracting(path -> path.getFileName().toString())
        .containsExactly("blobs", "refs", "snapshots");
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("someone/tiny (1 MB, licence mit)", address(hub));
    requests.clear();
    assertThat(obtain()).isEqualTo(found);
    assertThat(requests).isEmpty();
  }

  @Test
  void aCutConnectionGoesOnFromWhereItWasAlsoInALaterTry() {
    cuts.set(6);
    assertThatThrownBy(this::obtain).hasMessageContaining("try again");
    assertThat(client().lacks(MODEL)).isTrue();
    assertThat(obtain().weights()).hasBinaryContent(files.get(HubModel.WEIGHTS));
    assertThat(requests)
        .filteredOn(request -> request.startsWith("weights"))
        .containsExactlyElementsOf(
            IntStream.range(0, 7).mapToObj(i -> "weights from " + 1000 * i).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "hash,does not match the published checksum",
    "cut,model.safetensors is damaged",
    "mismatch,does not match config.json",
    "architecture,'its architecture, bert, is not supported'",
    "tag,cannot be verified",
    "pickle,has no model.safetensors"
  })
  void aBadModelGetsOneLineAndLeavesNothing(String fault, String reason) {
    String config = new String(files.get(HubModel.CONFIG), UTF_8);
    switch (fault) {
      case "hash" -> files.get(HubModel.WEIGHTS)[9000] ^= 1;
      case "cut" -> publish(HubModel.WEIGHTS, Arrays.copyOf(files.get(HubModel.WEIGHTS), 9000));
      case "mismatch" ->
          publish(
              HubModel.CONFIG,
              config.replace("\"hidden_size\": 16", "\"hidden_size\": 8").getBytes(UTF_8));
      case "architecture" ->
          publish(HubModel.CONFIG, config.replace("\"vit\"", "\"bert\"").getBytes(UTF_8));
      case "tag" -> tags.put(HubModel.WEIGHTS, "../../elsewhere");
      default -> files.remove(HubModel.WEIGHTS);
    }
    assertThatThrownBy(this::obtain)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("\n");
    assertThat(cache).isEmptyDirectory();
    assertThat(requests.contains("weights from 0")).isEqualTo(fault.matches("hash|cut|mismatch"));
  }

  @Test
  void aBlobThatHasGoneBadIsNoticedAndReplaced() throws IOException {
    Path weights = obtain().weights();
    Files.write(weights, new byte[100]);
    assertThatThrownBy(() -> HubCache.verifiedHash(weights, MODEL.name()))
        .hasMessageContaining("latentlens download someone/tiny");
    client().download(MODEL, Progress.NONE);
    assertThat(HubCache.verifiedHash(weights, MODEL.name())).isEqualTo(tags.get(HubModel.WEIGHTS));
  }

  @Test
  void aFileThatPythonLeftOutIsFetchedWithoutTheWeights() throws IOException {
    Path processor = obtain().folder().resolve(HubModel.PREPROCESSOR);
    Files.delete(processor);
    requests.clear();
    obtain();
    assertThat(processor).hasBinaryContent(files.get(HubModel.PREPROCESSOR));
    assertThat(requests).noneMatch(request -> request.startsWith("weights"));
  }

  @Test
  void offlineItSaysWhatIsMissingAndAsksNothing() {
    environment.put("HF_HUB_OFFLINE", "Yes");
    assertThatThrownBy(this::obtain)
        .isInstanceOf(HubUnavailableException.class)
        .hasMessageContainingAll("someone/tiny is not in", "HF_HUB_OFFLINE");
    assertThat(requests).isEmpty();
  }

  @Test
  void requestsGoThroughTheUsersProxyWithItsPassword() throws IOException {
    String password = "Basic " + Base64.getEncoder().encodeToString("me:s@cret".getBytes(UTF_8));
    List<String> proxied = new CopyOnWriteArrayList<>();
    HttpServer proxy =
        server(
            exchange -> {
              if (!password.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
                exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"office\"");
                exchange.sendResponseHeaders(407, -1);
                exchange.close();
              } else if (exchange.getRequestURI().getPath().equals("/signed")) {
                proxied.add(exchange.getRequestURI().toString());
                send(exchange, files.get(HubModel.WEIGHTS));
              } else {
                resolve(exchange);
              }
            });
    try {
      environment.put("HTTP_PROXY", address(proxy).replace("//", "//me:s%40cret@"));
      assertThat(obtain().weights()).hasBinaryContent(files.get(HubModel.WEIGHTS));
      assertThat(proxied).containsExactly(address(storage) + "/signed");
      environment.put("NO_PROXY", "localhost, 127.0.0.1");
      assertThat(new Web(environment).proxyFor(URI.create(address(hub)))).isEmpty();
    } finally {
      proxy.stop(0);
    }
  }

  @Test
  void theCacheIsWherePythonLooks() {
    assertThat(HubCache.of(Map.of("HOME", "/h")).root())
        .isEqualTo(Path.of("/h/.cache/huggingface/hub").toAbsolutePath());
    assertThat(
            HubCache.of(
                    Map.of(
                        "HOME", "/h", "XDG_CACHE_HOME", "/x", "HF_HOME", "~/$PART", "PART", "hf"))
                .root())
        .isEqualTo(Path.of("/h/hf/hub").toAbsolutePath());
    assertThat(HubModel.parse("../up")).isEmpty();
  }
}
