package dev.latentlens.app.cli;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.window.Snapshot;
import dev.latentlens.app.window.View;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.run.RunFolder;
import dev.latentlens.viz.picture.Pixels;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snapshot",
    description = "Draw a view of the window to a picture, with no display.")
final class SnapshotCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Option(
      names = "--view",
      paramLabel = "NAME",
      description = "explore (default), correlations or training.")
  private String view = "explore";

  @Option(names = "--theme", paramLabel = "NAME", description = "light (default) or dark.")
  private String theme = "light";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.png",
      description = "The file to write.")
  private Path out = NO_PATH;

  @Override
  int run(Terminal terminal) throws InterruptedException {
    write(
        Output.of(out, List.of("png")),
        Snapshot.of(
            workspace(),
            new RunFolder(run),
            choice("--view", view, View.class),
            choice("--theme", theme, Look.Theme.class),
            terminal));
    return 0;
  }

  static void write(Output output, Pixels picture) {
    output.write(
        file -> PictureFiles.writePng(file, picture.width(), picture.height(), picture.argb()));
  }
}
