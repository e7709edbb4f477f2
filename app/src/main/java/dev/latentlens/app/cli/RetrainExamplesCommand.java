package dev.latentlens.app.cli;

import dev.latentlens.app.examples.Examples;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.run.RunFolder;
import dev.latentlens.training.Trainer;
import dev.latentlens.training.TrainingConfig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "retrain-examples",
    hidden = true,
    description = "For developers: train the bundled examples again.")
final class RetrainExamplesCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FOLDER",
      description = "Holds a folder with a config.json for each example.")
  private Path folder = NO_PATH;

  @Parameters(index = "1..*", paramLabel = "NAME", description = "Which ones. Default: all.")
  private List<String> names = List.of();

  @Override
  int run(Terminal terminal) throws IOException {
    Trainer trainer = new Trainer(workspace());
    Path scratch = Files.createTempDirectory("latentlens-examples");
    try {
      for (String name : names.isEmpty() ? Examples.NAMES : names) {
        Path bundle = folder.resolve(name);
        RunFolder run =
            trainer.create(
                TrainingConfig.read(bundle.resolve("config.json")),
                scratch.resolve(name),
                terminal);
        if (TrainCommand.train(trainer, run, terminal) != 0) {
          return 1;
        }
        Examples.bundle(run, datasets(), bundle, terminal);
        terminal.result(bundle);
      }
    } finally {
      SafeFiles.deleteTree(scratch);
    }
    return 0;
  }
}
