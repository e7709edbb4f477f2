package dev.latentlens.app.cli;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Skipped;
import dev.latentlens.files.Json;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Say what a dataset holds.")
final class InspectCommand extends Subcommand {
  private record ColumnSummary(String name, Column.Kind kind) {}

  private record Summary(
      int count,
      int height,
      int width,
      int channels,
      List<ColumnSummary> columns,
      List<Skipped> skipped) {}

  @Parameters(paramLabel = "DATA", description = "A path, or builtin:NAME.")
  private String data = "";

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  int run(Terminal terminal) {
    // Only decoding shows which files are broken. At this size, training reuses the work.
    Dataset dataset = datasets().open(data, DataOptions.forTraining(), terminal.withoutWarnings());
    PictureShape own = dataset.origin().ownShape();
    if (json) {
      terminal.result(
          Json.pretty(
              new Summary(
                  dataset.count(),
                  own.height(),
                  own.width(),
                  own.channels(),
                  dataset.columns().stream()
                      .map(column -> new ColumnSummary(column.name(), column.kind()))
                      .toList(),
                  dataset.origin().skipped())));
      return 0;
    }
    terminal.result(Phrases.count(dataset.count(), "picture") + ", " + own);
    dataset
        .columns()
        .forEach(column -> terminal.result("  " + column.name() + ": " + Phrases.contents(column)));
    dataset
        .origin()
        .skipped()
        .forEach(file -> terminal.result("skipped " + file.path() + ": " + file.reason()));
    return 0;
  }
}
