package dev.latentlens.app.cli;

import dev.latentlens.data.DataSpec;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.setting.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read data, for every command that takes some. */
final class DataFlags {
  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "A label table, joined to the files by name.")
  private @Nullable String labels;

  @Option(
      names = "--factors",
      paramLabel = "A,B",
      description = "Known factors: in a table of codes, numeric columns that are not dimensions.")
  private @Nullable String factors;

  @Option(
      names = "--data-option",
      paramLabel = "NAME=VALUE",
      description = "How to read or generate the data, such as layout=nchw. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  Map<String, String> options() {
    Map<String, String> options = Subcommand.assignments("--data-option", assignments);
    Optional.ofNullable(labels).ifPresent(file -> options.put(ReadOptions.LABELS.name(), file));
    Optional.ofNullable(factors).ifPresent(names -> options.put(ReadOptions.FACTORS.name(), names));
    return options;
  }

  List<String> factors() {
    return Domain.ColumnNames.split(options().getOrDefault(ReadOptions.FACTORS.name(), ""));
  }

  DataSpec of(String source) {
    return new DataSpec(source, options());
  }
}
