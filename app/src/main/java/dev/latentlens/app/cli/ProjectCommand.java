package dev.latentlens.app.cli;

import dev.latentlens.analysis.Pca;
import dev.latentlens.app.session.Doors;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.projection.MapKind;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "project", description = "Reduce codes to two or three dimensions.")
final class ProjectCommand extends Subcommand {
  private enum Projection {
    PCA,
    UMAP,
    TSNE
  }

  @Parameters(paramLabel = "CODES", description = "A run folder, or a file of embeddings.")
  private Path source = NO_PATH;

  @Option(
      names = "--with",
      required = true,
      paramLabel = "pca|umap|tsne",
      description = "The projection.")
  private String with = "";

  @Option(names = "--dims", paramLabel = "N", description = "2 (default) or 3.")
  private String dims = "2";

  @Option(
      names = "--seed",
      paramLabel = "K",
      description = "The same seed gives the same map. Default: 0.")
  private String seed = "0";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "An .npz, .csv or .tsv file.")
  private Path out = NO_PATH;

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    Projection projection = choice("--with", with.replace("-", ""), Projection.class);
    int axes = number("--dims", dims, 2, 3);
    int chosenSeed = number("--seed", seed, 0, Integer.MAX_VALUE);
    Output output = Output.of(out, CodeTable.EXTENSIONS);
    if (projection == Projection.PCA) {
      pca(read(terminal), axes, output, terminal);
      return 0;
    }
    MapKind kind = projection == Projection.UMAP ? MapKind.UMAP : MapKind.TSNE;
    CodeTable table;
    Matrix places;
    if (RunFolder.isRun(source)) {
      try (SavedModel saved = load(source, terminal)) {
        Dataset dataset = ownData(saved, terminal);
        table = new CodeTable(saved.codes(dataset, terminal).values(), dataset.columns());
        places = saved.map(kind, dataset, table.codes(), axes, chosenSeed, terminal, preview -> {});
      }
    } else {
      table = read(terminal);
      places = kind.fit(table.codes(), axes, chosenSeed, terminal, preview -> {});
    }
    output.write(
        file ->
            new CodeTable(places, table.columns())
                .write(file, kind.name().toLowerCase(Locale.ROOT)));
    if (MapKind.isNeedless(table.codes(), axes)) {
      terminal.note(
          Phrases.codes(table.codes()) + " fit on " + axes + " axes, and are written as they are.");
    }
    return 0;
  }

  private CodeTable read(Terminal terminal) {
    if (RunFolder.isRun(source)) {
      try (SavedModel saved = load(source, terminal)) {
        return encode(saved, null, terminal);
      }
    }
    return Doors.readCodes(workspace(), flags.of(source.toString()), terminal);
  }

  private void pca(CodeTable table, int axes, Output output, Terminal terminal) {
    Matrix codes = table.codes();
    if (codes.width() < axes) {
      throw new BadInputException(
          source
              + ": the codes have "
              + Phrases.count(codes.width(), "dimension")
              + ", fewer than the "
              + axes
              + " asked for");
    }
    Pca pca = Pca.fit(codes);
    output.write(
        file -> new CodeTable(pca.project(codes, axes), table.columns()).write(file, "pc"));
    terminal.note(
        String.format(
            Locale.ROOT,
            "%s: the %d components hold %.1f%% of the variance.",
            Phrases.codes(codes),
            axes,
            100 * Arrays.stream(pca.explained(), 0, axes).sum()));
  }
}
