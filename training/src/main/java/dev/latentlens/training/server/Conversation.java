package dev.latentlens.training.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dev.latentlens.files.Json;
import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.method.CommonSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The S-RL server's side of the protocol, one JSON message at a time. It knows nothing of sockets.
 */
public final class Conversation {
  /** Real messages have a few dozen bytes. */
  static final int MOST_BYTES = 64 << 10;

  private static final int HELLO = 0;
  private static final int LEARN = 1;
  private static final int READY = 2;
  private static final int ERROR = 3;
  private static final int EXIT = 4;
  private static final String COMMAND = "command";

  /**
   * Trains on a dataset, with settings in place of the base config's, and returns the finished run.
   */
  @FunctionalInterface
  public interface Learning {
    Path learn(Path dataset, Map<String, String> settings);
  }

  private final Path root;
  private final Learning learning;
  private final Consumer<String> log;
  private Optional<String> dataset = Optional.empty();
  private boolean over;

  /** Serves the datasets inside {@code root}. */
  public Conversation(Path root, Learning learning, Consumer<String> log) {
    try {
      this.root = root.toRealPath();
    } catch (IOException e) {
      throw BadInputException.at(root, e);
    }
    if (!Files.isDirectory(this.root)) {
      throw new BadInputException(root + ": not a folder");
    }
    this.learning = learning;
    this.log = log;
  }

  /**
   * Returns the first words to a client. srl-zoo names its own folder there, in which data lies.
   */
  String greeting() {
    return message(HELLO, "path", root.resolveSibling("latentlens").toString());
  }

  /** Tells whether the client has said EXIT. */
  boolean isOver() {
    return over;
  }

  /**
   * Takes a message, and returns the answer if it has one. Nothing that it holds can end the server
   * but EXIT.
   */
  Optional<String> answer(byte[] bytes) {
    try {
      if (bytes.length > MOST_BYTES) {
        throw new IOException("the message is over the limit of " + MOST_BYTES + " bytes");
      }
      return answer(Json.parse(new String(bytes, UTF_8)));
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return Optional.of(error(BadInputException.reason(e)));
    }
  }

  String error(String reason) {
    String plain = reason.replaceAll("\\p{Cntrl}", " ");
    String brief = plain.length() > 500 ? plain.substring(0, 500) + "…" : plain;
    log.accept("Answered ERROR: " + brief);
    return message(ERROR, "message", brief);
  }

  private Optional<String> answer(JsonObject message) throws IOException {
    Map<String, String> fields = Settings.typed(message);
    int command =
        Setting.integer(COMMAND, "", HELLO, HELLO, EXIT, "").parse(required(fields, COMMAND));
    switch (command) {
      case HELLO -> {
        dataset = Optional.empty();
        String name = required(fields, "data_folder");
        log.accept("The client's data is " + folder(name) + ".");
        dataset = Optional.of(name);
      }
      case LEARN -> {
        return Optional.of(message(READY, "path", learn(fields).toString()));
      }
      case EXIT -> over = true;
      default ->
          throw new IOException(
              "a client may send HELLO (0), LEARN (1) or EXIT (4), not " + command);
    }
    return Optional.empty();
  }

  private Path learn(Map<String, String> fields) throws IOException {
    Path folder =
        folder(
            dataset.orElseThrow(() -> new IOException("name a dataset with HELLO before LEARN")));
    Map<String, String> settings = new HashMap<>();
    Optional.ofNullable(fields.get("state_dim"))
        .ifPresent(value -> settings.put(CommonSettings.LATENTS.name(), value));
    Optional.ofNullable(fields.get("seed"))
        .ifPresent(value -> settings.put(CommonSettings.SEED.name(), value));
    return learning.learn(folder, settings);
  }

  private static String required(Map<String, String> fields, String key) throws IOException {
    return Optional.ofNullable(fields.get(key))
        .orElseThrow(() -> new IOException("the message has no \"" + key + "\""));
  }

  /** Says the same of a name outside the root as of one that is not there, to give nothing away. */
  private Path folder(String name) throws IOException {
    Path named = root.resolve(name.replaceFirst("^data/", "")).normalize();
    Path real = named.startsWith(root) && Files.isDirectory(named) ? named.toRealPath() : root;
    if (!real.startsWith(root) || real.equals(root)) {
      throw new IOException("there is no folder \"" + name + "\" inside the data root");
    } else if (!Files.isRegularFile(real.resolve("dataset_config.json"))) {
      throw new IOException("\"" + name + "\" has no dataset_config.json");
    }
    return real;
  }

  private static String message(int command, String key, String value) {
    return Json.line(new TreeMap<String, Object>(Map.of(COMMAND, command, key, value)));
  }
}
