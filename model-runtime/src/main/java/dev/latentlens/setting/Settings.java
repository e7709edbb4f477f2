package dev.latentlens.setting;

import com.google.gson.JsonObject;
import dev.latentlens.files.Json;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A checked value for each of a list of settings. */
public final class Settings {
  private final Map<String, Object> values = new LinkedHashMap<>();

  /** Takes each value from {@code given}, or else the default. */
  public Settings(List<Setting<?>> declared, Map<String, String> given) {
    for (Setting<?> setting : declared) {
      String text = given.get(setting.name());
      values.put(setting.name(), text == null ? setting.fallback() : setting.parse(text));
    }
    for (String name : given.keySet()) {
      if (!values.containsKey(name)) {
        throw new BadInputException(
            "there is no setting \""
                + name
                + "\" here"
                + (values.isEmpty() ? "" : Spelling.hint(name, values.keySet())));
      }
    }
  }

  private Settings(Map<String, Object> values) {
    this.values.putAll(values);
  }

  /** Returns a copy with one value changed. */
  public <T> Settings with(Setting<T> setting, T value) {
    Settings changed = new Settings(values);
    changed.values.put(setting.name(), setting.parse(Setting.text(Objects.requireNonNull(value))));
    return changed;
  }

  /**
   * Returns a copy with a number multiplied, and then brought to the nearest value that it can
   * have.
   */
  public Settings scaled(Setting<?> setting, double factor) {
    double value = Double.parseDouble(text(setting)) * factor;
    Settings changed = new Settings(values);
    if (setting.domain() instanceof Domain.Integers range) {
      changed.values.put(
          setting.name(), (int) Math.max(range.least(), Math.min(range.most(), Math.round(value))));
    } else if (setting.domain() instanceof Domain.Decimals range) {
      changed.values.put(setting.name(), Math.max(range.least(), Math.min(range.most(), value)));
    }
    return changed;
  }

  /** Returns a value as it was checked, perhaps by a namesake of the setting with another range. */
  @SuppressWarnings("unchecked") // The default is of the setting's type.
  public <T> T get(Setting<T> setting) {
    Object value = Objects.requireNonNull(values.get(setting.name()), setting.name());
    return value.getClass().isInstance(setting.fallback())
        ? (T) value
        : setting.parse(text(setting));
  }

  /** Returns a text setting that has no default, or asks for it. */
  public String require(Setting<String> setting) {
    if (get(setting).isEmpty()) {
      throw new BadInputException(
          "the data option " + setting.name() + " is needed: " + setting.help());
    }
    return get(setting);
  }

  public String text(Setting<?> setting) {
    return Setting.text(Objects.requireNonNull(values.get(setting.name()), setting.name()));
  }

  public JsonObject toJson() {
    return Json.tree(values).getAsJsonObject();
  }

  /** Turns the members of a JSON object into text as it would be typed. */
  public static Map<String, String> typed(JsonObject json) {
    Map<String, String> typed = new LinkedHashMap<>();
    json.asMap()
        .forEach(
            (name, value) ->
                typed.put(name, value.isJsonPrimitive() ? value.getAsString() : value.toString()));
    return typed;
  }
}
