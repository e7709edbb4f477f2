package dev.latentlens.app.cli;

import dev.latentlens.app.session.Doors;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.data.Cube;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.Skipped;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "inspect", description = "Say what a dataset, or a file of embeddings, holds.")
final class InspectCommand extends Subcommand {
  private record ColumnSummary(String name, Column.Kind kind) {}

  private record Summary(
      int count,
      int height,
      int width,
      int channels,
      @Nullable Integer dimensions,
      @Nullable Double scale,
      @Nullable Integer masked,
      List<ColumnSummary> columns,
      List<Skipped> skipped,
      List<String> warnings) {}

  @Parameters(paramLabel = "DATA", description = "A path, or builtin:NAME.")
  private String data = "";

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    List<String> warnings = new ArrayList<>();
    if (isCodes(data)) {
      CodeTable table =
          Doors.readCodes(workspace(), flags.of(data), terminal.warningTo(warnings::add));
      Matrix codes = table.codes();
      print(
          Phrases.codes(codes),
          new Summary(
              codes.rows(),
              0,
              0,
              0,
              codes.width(),
              null,
              null,
              summaries(table.columns()),
              List.of(),
              warnings),
          table.columns(),
          terminal);
      return 0;
    }
    // Only decoding shows which files are broken. At this size, training reuses the work.
    Dataset dataset =
        datasets().open(flags.of(data), DataOptions.forTraining(), terminal.withoutWarnings());
    PictureShape own = dataset.origin().ownShape();
    Cube cube = dataset.cube().orElse(null);
    print(
        Phrases.items(dataset) + (cube == null ? "" : "\n" + Phrases.scaling(cube)),
        new Summary(
            dataset.count(),
            cube == null ? own.height() : cube.grid().rows(),
            cube == null ? own.width() : cube.grid().columns(),
            cube == null ? own.channels() : cube.bands().count(),
            null,
            cube == null ? null : cube.scaling().divisor(),
            cube == null ? null : cube.grid().area() - cube.grid().count(),
            summaries(dataset.columns()),
            dataset.origin().skipped(),
            dataset.origin().warnings()),
        dataset.columns(),
        terminal);
    return 0;
  }

  private static List<ColumnSummary> summaries(List<Column> columns) {
    return columns.stream().map(column -> new ColumnSummary(column.name(), column.kind())).toList();
  }

  private void print(String headline, Summary summary, List<Column> columns, Terminal terminal) {
    summary.warnings().forEach(terminal::warn);
    if (json) {
      terminal.result(Json.pretty(summary));
      return;
    }
    terminal.result(headline);
    columns.forEach(
        column -> terminal.result("  " + column.name() + ": " + Phrases.contents(column)));
    summary
        .skipped()
        .forEach(file -> terminal.result("skipped " + file.path() + ": " + file.reason()));
  }
}
