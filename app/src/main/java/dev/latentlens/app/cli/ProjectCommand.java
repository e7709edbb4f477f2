package dev.latentlens.app.cli;

import dev.latentlens.analysis.Pca;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.run.RunFolder;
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
    PCA
  }

  @Parameters(paramLabel = "CODES", description = "A run folder, or a file of embeddings.")
  private Path source = NO_PATH;

  @Option(names = "--with", required = true, paramLabel = "pca", description = "The projection.")
  private String with = "";

  @Option(names = "--dims", paramLabel = "N", description = "2 (default) or 3.")
  private String dims = "2";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "An .npz, .csv or .tsv file.")
  private Path out = NO_PATH;

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    Projection projection = choice("--with", with, Projection.class);
    int dimensions = number("--dims", dims, 2, 3);
    Output output = Output.of(out, CodeTable.EXTENSIONS);
    CodeTable table =
        RunFolder.isRun(source)
            ? encode(source, null, terminal)
            : CodeFiles.read(flags.of(source.toString()), terminal);
    Matrix codes = table.codes();
    if (codes.width() < dimensions) {
      throw new BadInputException(
          source
              + ": the codes have "
              + Phrases.count(codes.width(), "dimension")
              + ", fewer than the "
              + dimensions
              + " asked for");
    }
    Pca pca =
        switch (projection) {
          case PCA -> Pca.fit(codes);
        };
    output.write(
        file -> new CodeTable(pca.project(codes, dimensions), table.columns()).write(file, "pc"));
    terminal.note(
        String.format(
            Locale.ROOT,
            "%s: the %d components hold %.1f%% of the variance.",
            Phrases.codes(codes),
            dimensions,
            100 * Arrays.stream(pca.explained(), 0, dimensions).sum()));
    return 0;
  }
}
