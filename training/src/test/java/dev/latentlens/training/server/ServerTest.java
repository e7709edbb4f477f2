package dev.latentlens.training.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latentlens.files.Json;
import dev.latentlens.training.method.CommonSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.zeromq.SocketType;
import org.zeromq.ZContext;
import org.zeromq.ZMQ;

@Timeout(60)
class ServerTest {
  private static final String HELLO = "{\"command\": 0, \"data_folder\": \"data/walk\"}";

  @TempDir Path home;

  private final List<String> learned = new ArrayList<>();
  private Conversation conversation;

  @BeforeEach
  void makeRoot() throws IOException {
    for (String folder : List.of("data/walk", "outside")) {
      Files.writeString(
          Files.createDirectories(home.resolve(folder)).resolve("dataset_config.json"), "{}");
    }
    Files.createDirectory(home.resolve("data/bare"));
    Files.createSymbolicLink(home.resolve("data/link"), home.resolve("outside"));
    conversation =
        new Conversation(
            home.resolve("data"),
            (dataset, settings) -> {
              learned.add(dataset.getFileName() + " " + new TreeMap<>(settings));
              return home.resolve("run" + CommonSettings.LATENTS.parse(settings.get("latents")));
            },
            line -> {});
  }

  private String say(String message) {
    return conversation.answer(message.getBytes(UTF_8)).orElse("");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../outside",
        "data/../../outside",
        "HOME/outside",
        "link",
        "",
        ".",
        "walk/../..",
        "absent",
        "bare",
        "a\\u0000b"
      })
  void aNameThatIsNoDatasetInsideTheRootIsRefusedAndUndoesTheLastHello(String name) {
    assertThat(say(HELLO)).isEmpty();
    assertThat(say(HELLO.replace("data/walk", name.replace("HOME", home.toString()))))
        .startsWith("{\"command\":3");
    assertThat(say("{\"command\": 1, \"state_dim\": 3}")).contains("HELLO before LEARN");
    assertThat(learned).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "hello",
        "[4]",
        "{}",
        "{\"command\": \"exit\"}",
        "{\"command\": 2}",
        "{\"command\": 4.5}",
        "{\"command\": 99}",
        "{\"command\": 4",
        "{\"command\": 1, \"state_dim\": -3}"
      })
  void aMalformedMessageGetsErrorAndEndsNothing(String message) {
    say(HELLO);
    assertThat(say(message)).startsWith("{\"command\":3,\"message\":");
    assertThat(conversation.isOver()).isFalse();
    assertThat(say("{\"command\": 1, \"state_dim\": 3}")).startsWith("{\"command\":2");
  }

  private static ZMQ.Socket connect(ZContext context, PairServer server) {
    ZMQ.Socket client = context.createSocket(SocketType.PAIR);
    client.setReceiveTimeOut(30_000);
    // JeroMQ's connecting side now and then never begins its handshake, and must try again.
    client.setHandshakeIvl(1000);
    client.connect(server.endpoint());
    assertThat(client.recvStr()).startsWith("{\"command\":0,\"path\":");
    return client;
  }

  @Test
  void overASocketItOutlivesBadMessagesAndAClientThatLeaves() throws Exception {
    try (PairServer server = new PairServer("127.0.0.1", 0);
        ZContext context = new ZContext()) {
      FutureTask<Boolean> serving =
          new FutureTask<>(
              () -> {
                server.serve(conversation);
                return true;
              });
      new Thread(serving).start();
      int port = Integer.parseInt(server.endpoint().replaceFirst(".*:", ""));
      assertThatThrownBy(() -> new PairServer("127.0.0.1", port).close())
          .hasMessageContaining("the port is in use");
      for (int visit = 0; visit < 3; visit++) {
        try (ZContext passing = new ZContext()) {
          connect(passing, server);
        }
      }
      ZMQ.Socket client = connect(context, server);
      client.send(HELLO);
      try (ZContext other = new ZContext()) {
        ZMQ.Socket second = other.createSocket(SocketType.PAIR);
        second.setReceiveTimeOut(300);
        second.connect(server.endpoint());
        assertThat(second.recvStr()).as("a second client is not served").isNull();
      }
      client.send("{\"command\": 4" + " ".repeat(3_000_000) + "}");
      assertThat(client.recvStr()).contains("\"command\":3", "over the limit");
      client.sendMore("{\"command\": 4}");
      client.send("{\"command\": 4}");
      assertThat(client.recvStr()).contains("\"command\":3", "single frame");
      for (int size : new int[] {3, 6}) {
        client.send("{\"command\": 1, \"state_dim\": " + size + ", \"seed\": 1}");
        assertThat(Json.parse(client.recvStr()).get("path").getAsString())
            .isEqualTo(home.resolve("run" + size).toString());
      }
      client.send("{\"command\": 4}");
      assertThat(serving.get()).isTrue();
    }
    assertThat(learned).containsExactly("walk {latents=3, seed=1}", "walk {latents=6, seed=1}");
  }
}
