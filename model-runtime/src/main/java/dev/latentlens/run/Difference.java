package dev.latentlens.run;

import com.google.gson.JsonPrimitive;
import dev.latentlens.setting.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A setting in which two runs differ. A run that does not have it shows an empty string. */
public record Difference(String name, String first, String second) {
  public static List<Difference> between(Manifest first, Manifest second) {
    Map<String, String> a = facts(first);
    Map<String, String> b = facts(second);
    return Stream.concat(a.keySet().stream(), b.keySet().stream())
        .distinct()
        .map(name -> new Difference(name, a.getOrDefault(name, ""), b.getOrDefault(name, "")))
        .filter(difference -> !difference.first.equals(difference.second))
        .toList();
  }

  private static Map<String, String> facts(Manifest manifest) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("method", manifest.method());
    facts.put("data", manifest.data().source());
    manifest.data().options().forEach((name, value) -> facts.put("data " + name, value));
    manifest
        .settings()
        .asMap()
        .forEach(
            (name, value) ->
                facts.put(
                    name,
                    value instanceof JsonPrimitive plain
                        ? Setting.text(plain.isNumber() ? plain.getAsDouble() : plain.getAsString())
                        : value.toString()));
    return facts;
  }
}
