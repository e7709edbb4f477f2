package dev.latentlens.app.cli;

import dev.latentlens.data.Dataset;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.srl.ZooFiles;
import dev.latentlens.unmixing.UnmixingFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description =
        "Write an unmixing as a MATLAB or ENVI file, or a robot's states as srl-zoo's files.")
final class ExportCommand extends Subcommand {
  @Parameters(
      paramLabel = "RUN",
      description = "A run on a spectral image or on a robot's recording.")
  private Path run = NO_PATH;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description =
          "Another image to unmix, or another recording, whose states go into the _test files.")
  private @Nullable String data;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PATH",
      description =
          "A folder to make, which never replaces anything. For an unmixing, also a .mat or an ENVI .hdr file.")
  private Path out = NO_PATH;

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    if (data == null && !flags.options().isEmpty()) {
      throw new BadInputException("--labels and --data-option go with --data");
    }
    try (SavedModel saved = load(run, terminal)) {
      boolean unmixes = saved.model().as(Unmixer.class).isPresent();
      boolean single = unmixes && UnmixingFiles.EXTENSIONS.contains(SafeFiles.extension(out));
      Output output = single ? Output.of(out, UnmixingFiles.EXTENSIONS) : Output.folder(out);
      Dataset dataset =
          data == null ? ownData(saved, terminal) : otherData(saved, flags.of(data), terminal);
      output.write(
          single
              ? file -> UnmixingFiles.write(file, saved, dataset, terminal)
              : target ->
                  SafeFiles.createFolder(
                      target,
                      folder -> {
                        if (unmixes) {
                          UnmixingFiles.write(
                              folder.resolve("unmixing.mat"), saved, dataset, terminal);
                          UnmixingFiles.write(
                              folder.resolve("abundances.hdr"), saved, dataset, terminal);
                        } else if (data == null) {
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
