package dev.latentlens.app.cli;

import dev.latentlens.data.table.Spreadsheets;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.srl.ZooReport;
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
    description = "Write results.csv for the runs and srl-zoo log folders in a folder.")
final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      description = "The folder that they are in, such as logs/my_dataset.")
  private Path folder = NO_PATH;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description = "The recording, for log folders that lack scores and cannot find it.")
  private @Nullable String data;

  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "Default: results.csv in the folder.")
  private @Nullable Path out;

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out == null ? folder.resolve(ZooReport.FILE) : out, List.of("csv"));
    List<List<Object>> rows;
    try {
      rows = new ZooReport(workspace(), Optional.ofNullable(data), terminal).of(folder);
    } catch (IOException e) {
      throw BadInputException.at(folder, e);
    }
    output.write(file -> Spreadsheets.write(file, rows));
    terminal.result(output.file());
    return 0;
  }
}
