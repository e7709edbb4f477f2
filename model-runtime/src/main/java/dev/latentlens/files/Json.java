package dev.latentlens.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one JSON dialect: strict syntax, and record components under snake-case keys. */
public final class Json {
  private static final Gson COMPACT =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .setStrictness(Strictness.STRICT)
          .disableHtmlEscaping()
          .create();
  private static final Gson PRETTY = COMPACT.newBuilder().setPrettyPrinting().create();
  private static final Pattern POSITION = Pattern.compile("line \\d+ column \\d+");

  private Json() {}

  public static String line(Object value) {
    return COMPACT.toJson(value);
  }

  public static String pretty(Object value) {
    return PRETTY.toJson(value);
  }

  public static JsonElement tree(Object value) {
    return COMPACT.toJsonTree(value);
  }

  public static void write(Path file, Object value) throws IOException {
    SafeFiles.write(file, out -> out.write((pretty(value) + "\n").getBytes(UTF_8)));
  }

  public static <T> T read(Path file, Class<T> type) throws IOException {
    return convert(parse(TextFiles.read(file)), type);
  }

  /** Parses text that holds one object. */
  public static JsonObject parse(String text) throws IOException {
    JsonElement root;
    try {
      root = COMPACT.fromJson(text, JsonElement.class);
    } catch (JsonParseException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      throw new IOException(
          "not valid JSON" + (position.find() ? " at " + position.group() : ""), e);
    }
    if (root == null || !root.isJsonObject()) {
      throw new IOException(text.isBlank() ? "the file is empty" : "expected a JSON object in { }");
    }
    return root.getAsJsonObject();
  }

  /** Builds a record, whose constructor checks its values with {@link #require}. */
  public static <T> T convert(JsonElement tree, Class<T> type) throws IOException {
    try {
      return Objects.requireNonNull(COMPACT.fromJson(tree, type), "a value is missing");
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException(cause.getMessage(), e);
    }
  }

  /** Rejects a record that was read from a file without one of its keys. */
  public static void require(@Nullable Object value, String key) {
    if (value == null) {
      throw new IllegalArgumentException("\"" + key + "\" is missing or has an unknown value");
    }
  }

  /** Reads a file that the program can do without. One that is absent or damaged gives nothing. */
  public static <T> Optional<T> find(Path file, Class<T> type) {
    try {
      return Optional.of(read(file, type));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }
}
