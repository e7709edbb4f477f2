package dev.latentlens.app.cli;

import com.google.gson.annotations.SerializedName;
import dev.latentlens.files.Json;
import dev.latentlens.setting.Setting;
import dev.latentlens.training.Methods;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "methods", description = "List the training methods and their settings.")
final class MethodsCommand extends Subcommand {
  private record SettingSummary(
      String name, @SerializedName("default") Object fallback, String help) {}

  private record Summary(String name, String purpose, List<SettingSummary> settings) {}

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  int run(Terminal terminal) {
    if (json) {
      terminal.result(Json.pretty(Methods.ALL.stream().map(MethodsCommand::summary).toList()));
      return 0;
    }
    for (Method method : Methods.ALL) {
      terminal.result(method.name() + ": " + method.purpose());
      method.ownSettings().forEach(setting -> terminal.result(describe(setting)));
      if (!method.defaultPreset().isEmpty()) {
        terminal.result("  its defaults are " + describe(method.defaultPreset()));
      }
      terminal.result("  preset=paper sets " + describe(method.paperPreset()) + "\n");
    }
    terminal.result("Every method takes:");
    CommonSettings.ALL.forEach(setting -> terminal.result(describe(setting)));
    return 0;
  }

  private static Summary summary(Method method) {
    return new Summary(
        method.name(),
        method.purpose(),
        method.settings().stream()
            .map(setting -> new SettingSummary(setting.name(), setting.fallback(), setting.help()))
            .toList());
  }

  static String describe(Map<String, String> preset) {
    return new TreeMap<>(preset)
        .entrySet().stream().map(Object::toString).collect(Collectors.joining(" "));
  }

  private static String describe(Setting<?> setting) {
    return "  "
        + setting.name()
        + "="
        + Setting.text(setting.fallback())
        + " ("
        + setting.domain()
        + ")\n      "
        + setting.help();
  }
}
