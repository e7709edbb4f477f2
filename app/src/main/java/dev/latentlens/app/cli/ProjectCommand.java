package dev.latentlens.app.cli;

import dev.latentlens.analysis.Pca;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.format.CodeTable;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.setting.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "project", description = "Reduce codes to two or three dimensions.")
final class ProjectCommand extends Subcommand {
  private static final Setting<String> WITH = Setting.choice("--with", "", List.of("pca"), "");
  private static final Setting<Integer> DIMS = Setting.integer("--dims", "", 2, 2, 3, "");

  @Parameters(paramLabel = "CODES", description = "A run folder, an .npz with an array named codes, or an .npy.")
  private Path source = NO_PATH;

  @Option(names = "--with", required = true, paramLabel = "pca", description = "The projection.")
  private String with = "";

  @Option(names = "--dims", paramLabel = "N", description = "2 (default) or 3.")
  private String dims = "2";

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "An .npz, .csv or .tsv file.")
  private Path out = NO_PATH;

  @Override
  int run(Terminal terminal) {
    WITH.parse(with);
    int dimensions = DIMS.parse(dims);
    Output output = Output.of(out, CodeTable.EXTENSIONS);
    CodeTable table = Files.isDirectory(source) ? encode(source, null, terminal) : CodeTable.read(source);
    Matrix codes = table.codes();
    if (codes.width() < dimensions) {
      throw new BadInputException(source + ": the codes have " + Phrases.count(codes.width(), "dimension") + ", fewer than the " + dimensions + " asked for");
    }
    Pca pca = Pca.fit(codes);
    output.write(file -> new CodeTable(pca.project(codes, dimensions), table.columns()).write(file, "pc"));
    terminal.note(String.format(Locale.ROOT, "The %d components hold %.1f%% of the variance.", dimensions, 100 * Arrays.stream(pca.explained(), 0, dimensions).sum()));
    return 0;
  }
}
