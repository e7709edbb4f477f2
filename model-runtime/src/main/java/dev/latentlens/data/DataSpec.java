package dev.latentlens.data;

import dev.latentlens.files.Json;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Data as the user names it.
 *
 * @param source a path, or {@code builtin:NAME}
 * @param options how to read or generate it, as typed
 */
public record DataSpec(String source, Map<String, String> options) {
  public DataSpec {
    Json.require(source, "source");
    Json.require(options, "options");
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  public DataSpec(String source) {
    this(source, Map.of());
  }

  /** Returns this with more options, which replace any of the same name. */
  public DataSpec with(Map<String, String> more) {
    Map<String, String> merged = new TreeMap<>(options);
    merged.putAll(more);
    return new DataSpec(source, merged);
  }

  /** Returns the last part of a path, or a built-in dataset's name. */
  public static String shortName(String source) {
    return source.replaceFirst("^builtin:|^.*[/\\\\](?=.)", "");
  }
}
