package dev.latentlens.app.cli;

import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.PlotSaver;
import dev.latentlens.app.scores.SeedLines;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.window.Toolkit;
import dev.latentlens.data.table.Spreadsheets;
import dev.latentlens.files.Json;
import dev.latentlens.setting.Setting;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.srl.ZooReport;
import dev.latentlens.training.sweep.Outcomes;
import dev.latentlens.training.sweep.SweepFolder;
import dev.latentlens.viz.chart.Curves;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    sortOptions = false,
    description =
        "Tabulate a sweep's scores over its seeds, or write srl-zoo's results.csv for a folder of runs.")
final class ReportCommand extends Subcommand {
  private static final String SUMMARY = "summary.csv";

  private record Report(List<Outcomes.Run> runs, List<Outcomes.Group> groups) {}

  @Parameters(
      paramLabel = "DIR",
      description = "A sweep, or a folder of a robot's runs and srl-zoo logs.")
  private Path folder = NO_PATH;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description = "The recording, for log folders that lack scores and cannot find it.")
  private @Nullable String data;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "The .csv of a row a run; by default results.csv in the folder. With --plot, a .png, .svg or .csv of the chart.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Of a sweep: print every run and every mean as JSON.")
  private boolean json;

  @Option(
      names = "--plot",
      paramLabel = "SCORE",
      description = "Of a sweep: draw this score's mean and spread.")
  private @Nullable String plot;

  @Option(
      names = "--against",
      paramLabel = "SETTING",
      description = "The setting to draw it against. Default: the last that varies.")
  private String against = "";

  @Override
  int run(Terminal terminal) {
    if (plot == null && !against.isEmpty()) {
      throw new BadInputException("--against goes with --plot");
    } else if (!SweepFolder.isOne(folder) && (json || plot != null)) {
      throw new BadInputException(
          folder + ": --json and --plot are for a folder that \"latentlens sweep\" made");
    } else if (plot != null) {
      draw(plot, terminal);
      return 0;
    }
    Output output = Output.of(out == null ? folder.resolve(ZooReport.FILE) : out, List.of("csv"));
    if (!SweepFolder.isOne(folder)) {
      output.write(file -> Spreadsheets.write(file, zoo(terminal)));
      terminal.result(output.file());
      return 0;
    }
    Outcomes outcomes = new SweepFolder(folder).outcomes();
    outcomes.runs().stream()
        .filter(run -> !run.state().equals("finished"))
        .forEach(run -> terminal.warn(run.name() + ": " + run.state()));
    output.write(
        file ->
            Spreadsheets.write(
                file, outcomes.scores().contains("knn_mse") ? zoo(terminal) : outcomes.runTable()));
    new Output(folder.resolve(SUMMARY))
        .write(file -> Spreadsheets.write(file, outcomes.groupTable()));
    if (json) {
      terminal.result(Json.pretty(new Report(outcomes.runs(), outcomes.groups())));
    } else {
      terminal.table(SeedLines.table(outcomes));
    }
    terminal.note("Wrote " + output.file() + " and " + folder.resolve(SUMMARY) + ".");
    return 0;
  }

  private List<List<Object>> zoo(Terminal terminal) {
    try {
      return new ZooReport(workspace(), Optional.ofNullable(data), terminal).of(folder);
    } catch (IOException e) {
      throw BadInputException.at(folder, e);
    }
  }

  private void draw(String score, Terminal terminal) {
    Outcomes outcomes = new SweepFolder(folder).outcomes();
    List<String> settings = outcomes.settings();
    if (out == null) {
      throw new BadInputException("--plot needs --out, the file to draw into");
    } else if (settings.isEmpty() || outcomes.scores().isEmpty()) {
      throw new BadInputException(
          folder
              + (settings.isEmpty()
                  ? ": nothing but the seed varies"
                  : ": no run has been scored yet"));
    }
    String up = Setting.choice("--plot", "", outcomes.scores(), "").parse(Metrics.keyOf(score));
    String across =
        against.isEmpty()
            ? settings.get(settings.size() - 1)
            : Setting.choice("--against", "", settings, "").parse(against);
    Output output = Output.of(out, List.of("png", "svg", "csv"));
    Toolkit.start(true);
    Exports.Writing writing =
        Toolkit.call(
            () -> {
              Curves chart = Curves.ofValues(new Look(Look.Theme.LIGHT).plots());
              SeedLines.draw(chart, outcomes, up, across);
              return PlotSaver.capture(score, chart, output.file());
            });
    output.write(file -> writing.write(terminal));
    terminal.result(output.file());
  }
}
