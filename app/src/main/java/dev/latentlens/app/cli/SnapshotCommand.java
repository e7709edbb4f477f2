package dev.latentlens.app.cli;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.scatter.ScatterModel;
import dev.latentlens.app.session.Doors;
import dev.latentlens.app.session.RunNames;
import dev.latentlens.app.window.Snapshot;
import dev.latentlens.app.window.View;
import dev.latentlens.data.DataSpec;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snapshot",
    sortOptions = false,
    description = "Draw a view of the window, or one plot of it, with no display.")
final class SnapshotCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "A run folder, or a file of embeddings.")
  private Path run = NO_PATH;

  @Option(
      names = "--view",
      paramLabel = "NAME",
      description =
          "explore (default), attributes, decoded, matrix, correlations, scores, shortcuts, compare, training, robot or unmixing.")
  private String view = "explore";

  @Option(
      names = "--page",
      paramLabel = "TITLE",
      description = "A page of that view, such as Neighbours or \"Over seeds\".")
  private String page = "";

  @Option(names = "--theme", paramLabel = "NAME", description = "light (default) or dark.")
  private String theme = "light";

  @Option(
      names = "--with",
      paramLabel = "NAME",
      description =
          "The scatter's axes: latent, pca, umap or tsne. Default: latent, or umap for a pretrained encoder.")
  private @Nullable String with;

  @Option(names = "--dims", paramLabel = "N", description = "How many: 2 (default) or 3.")
  private String dims = "2";

  @Option(
      names = "--colour",
      paramLabel = "COLUMN",
      description = "What to colour by, which may be reconstruction_error.")
  private String colour = "";

  @Option(
      names = "--against",
      paramLabel = "RUN",
      description = "The second run of the compare view.")
  private @Nullable Path against;

  @Option(
      names = "--plot",
      paramLabel = "NAME",
      description = "Only one plot, such as scatter, three times as large.")
  private String plot = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A .png. With --plot, a chart can also be an .svg or a .csv.")
  private Path out = NO_PATH;

  @Mixin private StepFlag step = new StepFlag();
  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) throws IOException, InterruptedException {
    Output output = Output.of(out, plot.isEmpty() ? List.of("png") : List.of("png", "svg", "csv"));
    Snapshot.Scenery scenery =
        new Snapshot.Scenery(
            choice("--view", view, View.class),
            choice("--theme", theme, Look.Theme.class),
            Optional.ofNullable(with)
                .map(name -> choice("--with", name.replace("-", ""), ScatterModel.Basis.class)),
            number("--dims", dims, 2, 3),
            colour,
            step.value(),
            Optional.ofNullable(against).map(RunFolder::new),
            page,
            plot);
    draw(
        output,
        workspace(),
        flags.of(run.toString()),
        scenery,
        Snapshot.ImportedCode.RUN,
        terminal);
    return 0;
  }

  /** Draws a run, or embeddings by way of a run that lasts only as long as the drawing. */
  static void draw(
      Output output,
      Workspace workspace,
      DataSpec target,
      Snapshot.Scenery scenery,
      Snapshot.ImportedCode code,
      Terminal terminal)
      throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("latentlens-snapshot");
    try {
      RunFolder shown =
          isCodes(target.source())
              ? Doors.importCodes(
                  workspace,
                  target,
                  Optional.empty(),
                  scratch.resolve(RunNames.free(workspace, target.source(), "codes")),
                  terminal)
              : new RunFolder(Path.of(target.source()));
      Snapshot.write(output.file(), workspace, shown, scenery, code, terminal);
    } catch (IOException e) {
      throw BadInputException.at(output.file(), e);
    } finally {
      SafeFiles.deleteTree(scratch);
    }
  }
}
