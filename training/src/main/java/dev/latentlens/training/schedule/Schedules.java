package dev.latentlens.training.schedule;

import dev.latentlens.setting.Setting;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A run's settings at each step, from text such as {@code beta: linear end=50%; ...}. */
public final class Schedules {
  public static final Setting<String> SETTING =
      Setting.freeText(
              "schedules",
              "Schedules",
              "Multiplies settings as the run goes on, such as \"beta: linear from=0.1 to=1 end=50%\". Put ; between several.")
          .folded();

  /** One schedule of each shape, to start from. */
  public static final List<String> EXAMPLES =
      List.of(
          Schedule.LINEAR + " from=0.1 to=1 end=50%",
          Schedule.COSINE + " from=0.1 to=1 period=25%",
          Schedule.CYCLIC + " from=0.1 to=1 period=25% high=0.5");

  private final Settings settings;
  private final Map<Setting<?>, Schedule> schedules = new LinkedHashMap<>();

  /** Reads the schedules of a run, which may only be on the {@code changeable} settings. */
  public Schedules(Settings settings, List<Setting<?>> changeable, int steps) {
    this.settings = settings;
    for (String entry : settings.get(SETTING).split(";", -1)) {
      try {
        if (!entry.isBlank()) {
          add(entry.split(":", 2), changeable, steps);
        }
      } catch (BadInputException e) {
        throw new BadInputException(
            "in the schedule \"" + entry.strip() + "\": " + e.getMessage(), e);
      }
    }
  }

  private void add(String[] parts, List<Setting<?>> changeable, int steps) {
    if (parts.length < 2) {
      throw new BadInputException(
          "expected a setting and a shape, as in \"learning_rate: linear from=1 to=0.1\"");
    }
    String name = parts[0].strip();
    Setting<?> setting =
        changeable.stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "\""
                            + name
                            + "\" is not a number that can change during this method's training"
                            + Spelling.hint(
                                name, changeable.stream().map(Setting::name).toList())));
    if (Double.parseDouble(settings.text(setting)) <= 0) {
      throw new BadInputException(
          "it would multiply "
              + name
              + ", which is "
              + settings.text(setting)
              + "; set that to the value that to=1 stands for");
    } else if (schedules.put(setting, Schedule.parse(parts[1], steps)) != null) {
      throw new BadInputException(name + " already has one");
    }
  }

  public List<Setting<?>> scheduled() {
    return List.copyOf(schedules.keySet());
  }

  /** Returns the settings for a step, each held within its range. */
  public Settings at(int step) {
    Settings now = settings;
    for (Map.Entry<Setting<?>, Schedule> entry : schedules.entrySet()) {
      now = now.scaled(entry.getKey(), entry.getValue().at(step));
    }
    return now;
  }

  /** Returns the settings with every percentage of the run worked out. */
  public Settings settled() {
    return settings.with(
        SETTING,
        schedules.entrySet().stream()
            .map(entry -> entry.getKey().name() + ": " + entry.getValue().text())
            .collect(Collectors.joining("; ")));
  }
}
