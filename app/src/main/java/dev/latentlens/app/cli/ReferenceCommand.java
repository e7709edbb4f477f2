package dev.latentlens.app.cli;

import dev.latentlens.app.text.Markdown;
import dev.latentlens.builtin.Builtins;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.setting.Setting;
import dev.latentlens.training.Methods;
import dev.latentlens.training.method.CommonSettings;
import dev.latentlens.training.method.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "reference",
    description = "Print every command, flag, setting and data option, as Markdown.")
final class ReferenceCommand extends Subcommand {
  @Spec private CommandSpec self = CommandSpec.create();

  @Override
  int run(Terminal terminal) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "# Reference",
                "",
                "`latentlens reference` prints this page, and a test keeps it current.",
                "",
                "## Commands"));
    self.root()
        .subcommands()
        .values()
        .forEach(command -> describe(command.getCommandSpec(), lines));
    lines.addAll(
        List.of("", "## Settings of every method", "", "Give them with `--set NAME=VALUE`."));
    table(CommonSettings.ALL, lines);
    Map<Setting<?>, String> firstSeen = new HashMap<>();
    lines.addAll(List.of("", "## Methods"));
    Methods.ALL.forEach(method -> describe(method, firstSeen, lines));
    lines.addAll(List.of("", "## Data options", "", "Give them with `--data-option NAME=VALUE`."));
    table(ReadOptions.ALL, lines);
    for (Builtins.Entry entry : Builtins.ALL) {
      lines.addAll(List.of("", "### " + entry.source(), "", entry.description() + "."));
      table(entry.settings(), lines);
    }
    terminal.result(String.join("\n", lines));
    return 0;
  }

  private static void describe(CommandSpec command, List<String> lines) {
    lines.addAll(
        List.of(
            "",
            "### " + command.name(),
            "",
            String.join(" ", command.usageMessage().description())));
    List<String> rows =
        Stream.<ArgSpec>concat(
                command.positionalParameters().stream(),
                command.options().stream()
                    .filter(option -> !option.usageHelp() && !option.versionHelp()))
            .map(
                argument ->
                    row(
                        "`"
                            + (argument instanceof OptionSpec option
                                ? option.longestName()
                                    + (option.arity().max() > 0 ? " " + option.paramLabel() : "")
                                : argument.paramLabel())
                            + "`",
                        String.join(" ", argument.description())))
            .sorted(Comparator.comparing(row -> row.startsWith("| `--") ? row : ""))
            .toList();
    if (!rows.isEmpty()) {
      lines.addAll(List.of("", row("Argument", "Meaning"), "|---|---|"));
      lines.addAll(rows);
    }
  }

  /** A setting that several methods share is described under the first. */
  private static void describe(
      Method method, Map<Setting<?>, String> firstSeen, List<String> lines) {
    lines.addAll(List.of("", "### " + method.name(), "", method.purpose()));
    table(
        method.ownSettings().stream().filter(setting -> !firstSeen.containsKey(setting)).toList(),
        lines);
    Map<String, List<String>> shared = new LinkedHashMap<>();
    for (Setting<?> setting : method.ownSettings()) {
      String first = firstSeen.putIfAbsent(setting, method.name());
      if (first != null) {
        shared.computeIfAbsent(first, unused -> new ArrayList<>()).add("`" + setting.name() + "`");
      }
    }
    lines.add("");
    shared.forEach(
        (first, names) -> lines.add("- As in `" + first + "`: " + String.join(", ", names)));
    if (!method.defaultPreset().isEmpty()) {
      lines.add("- Its defaults: `" + MethodsCommand.describe(method.defaultPreset()) + "`");
    }
    lines.add("- `preset=paper`: `" + MethodsCommand.describe(method.paperPreset()) + "`");
  }

  private static void table(List<Setting<?>> settings, List<String> lines) {
    if (!settings.isEmpty()) {
      lines.addAll(List.of("", row("Name", "Default", "Values", "Meaning"), "|---|---|---|---|"));
      settings.forEach(
          setting ->
              lines.add(
                  row(
                      "`" + setting.name() + "`",
                      Setting.text(setting.fallback()),
                      setting.domain().toString(),
                      setting.help())));
    }
  }

  private static String row(String... cells) {
    return Markdown.row(Stream.of(cells));
  }
}
