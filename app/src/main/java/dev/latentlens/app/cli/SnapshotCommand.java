package dev.latentlens.app.cli;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.session.RunNames;
import dev.latentlens.app.window.Snapshot;
import dev.latentlens.app.window.View;
import dev.latentlens.data.DataSpec;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.imports.Imports;
import dev.latentlens.run.RunFolder;
import dev.latentlens.viz.picture.Pixels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snapshot",
    description = "Draw a view of the window to a picture, with no display.")
final class SnapshotCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "A run folder, or a file of embeddings.")
  private Path run = NO_PATH;

  @Option(
      names = "--view",
      paramLabel = "NAME",
      description = "explore (default), attributes, correlations, shortcuts or training.")
  private String view = "explore";

  @Option(names = "--theme", paramLabel = "NAME", description = "light (default) or dark.")
  private String theme = "light";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.png",
      description = "The file to write.")
  private Path out = NO_PATH;

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) throws IOException, InterruptedException {
    Output output = Output.of(out, List.of("png"));
    View shown = choice("--view", view, View.class);
    Look.Theme colours = choice("--theme", theme, Look.Theme.class);
    write(
        output,
        draw(
            workspace(),
            flags.of(run.toString()),
            shown,
            colours,
            Snapshot.ImportedCode.RUN,
            terminal));
    return 0;
  }

  /** Draws a run, or embeddings by way of a run that lasts only as long as the drawing. */
  static Pixels draw(
      Workspace workspace,
      DataSpec target,
      View view,
      Look.Theme theme,
      Snapshot.ImportedCode code,
      Terminal terminal)
      throws IOException, InterruptedException {
    if (!isCodes(target.source())) {
      return Snapshot.of(
          workspace, new RunFolder(Path.of(target.source())), view, theme, code, terminal);
    }
    Path scratch = Files.createTempDirectory("latentlens-snapshot");
    try {
      return Snapshot.of(
          workspace,
          new Imports(workspace)
              .codes(
                  target,
                  null,
                  scratch.resolve(RunNames.free(workspace, target.source(), "codes")),
                  terminal),
          view,
          theme,
          code,
          terminal);
    } finally {
      SafeFiles.deleteTree(scratch);
    }
  }

  static void write(Output output, Pixels picture) {
    output.write(
        file -> PictureWriter.writePng(file, picture.width(), picture.height(), picture.argb()));
  }
}
