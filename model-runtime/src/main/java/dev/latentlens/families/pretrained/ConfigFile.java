package dev.latentlens.families.pretrained;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.latentlens.files.Json;
import dev.latentlens.files.TextFiles;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The keys of one of a checkpoint's JSON files. One that is absent or null takes a default. */
record ConfigFile(String name, JsonObject json) {
  private static final int MAX_SIZE = 100_000;

  static ConfigFile read(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    try {
      // Python writes these two, and JSON has neither.
      return new ConfigFile(
          name, Json.parse(TextFiles.read(file).replaceAll(":\\s*(-?Infinity|NaN)\\b", ": null")));
    } catch (IOException e) {
      throw new IOException(name + ": " + BadInputException.reason(e), e);
    }
  }

  boolean has(String key) {
    return json.has(key) && !json.get(key).isJsonNull();
  }

  /** Returns the object under a key, if that is what it holds. */
  Optional<ConfigFile> section(String key) {
    return json.get(key) instanceof JsonObject inner
        ? Optional.of(new ConfigFile(name, inner))
        : Optional.empty();
  }

  private <T> T value(String key, Class<T> type, T fallback) throws IOException {
    try {
      return has(key) ? Json.convert(json.get(key), type) : fallback;
    } catch (IOException e) {
      throw wrong(key);
    }
  }

  IOException wrong(String key) {
    return new IOException(
        name + ": \"" + key + "\" is " + json.get(key) + ", which is not supported");
  }

  String text(String key, String fallback) throws IOException {
    return value(key, String.class, fallback);
  }

  boolean flag(String key, boolean fallback) throws IOException {
    return value(key, Boolean.class, fallback);
  }

  double positive(String key, double fallback) throws IOException {
    double value = value(key, Double.class, fallback);
    if (!(value > 0)) {
      throw wrong(key);
    }
    return value;
  }

  int size(String key, int fallback) throws IOException {
    List<Integer> sizes = sizes(key, fallback);
    if (sizes.stream().distinct().count() > 1) {
      throw wrong(key);
    }
    return sizes.get(0);
  }

  List<Integer> sizes(String key, int... fallback) throws IOException {
    double[] values = numbers(key, Arrays.stream(fallback).asDoubleStream().toArray());
    if (Arrays.stream(values)
        .anyMatch(value -> value < 1 || value > MAX_SIZE || value != Math.rint(value))) {
      throw wrong(key);
    }
    return Arrays.stream(values).mapToObj(value -> (int) value).toList();
  }

  /** Reads a list of numbers, or one number as a list. */
  double[] numbers(String key, double... fallback) throws IOException {
    double[] values =
        json.get(key) instanceof JsonPrimitive
            ? new double[] {value(key, Double.class, 0.0)}
            : value(key, double[].class, fallback);
    if (values.length == 0) {
      throw wrong(key);
    }
    return values;
  }

  /** Refuses any value but the one that is built. */
  void require(String key, String only) throws IOException {
    if (!text(key, only).equals(only)) {
      throw wrong(key);
    }
  }
}
