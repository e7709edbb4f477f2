package dev.latentlens.app.cli;

import dev.latentlens.data.DataSpec;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.SavedModel;
import dev.latentlens.training.srl.ZooFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a run's states, scores and config as srl-zoo's files.")
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "A run of any method on a robot's recording.")
  private Path run = NO_PATH;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description = "Another recording, whose states go into the _test files.")
  private @Nullable String data;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to make. It never replaces anything.")
  private Path out = NO_PATH;

  @Override
  int run(Terminal terminal) {
    Output output = Output.folder(out);
    try (SavedModel saved = load(run, terminal)) {
      Dataset dataset =
          data == null ? ownData(saved, terminal) : otherData(saved, new DataSpec(data), terminal);
      output.write(
          target ->
              SafeFiles.createFolder(
                  target,
                  folder -> {
                    if (data == null) {
                      ZooFiles.write(saved, dataset, folder, terminal);
                    } else {
                      ZooFiles.writeTest(saved, dataset, folder, terminal);
                    }
                  }));
    }
    terminal.result(out);
    return 0;
  }
}
