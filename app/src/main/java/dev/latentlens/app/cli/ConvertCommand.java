package dev.latentlens.app.cli;

import dev.latentlens.data.Column;
import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.format.NpzWriter;
import dev.latentlens.files.SafeFiles;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    description = "Write a dataset as an .npz: images, and one array a column.")
final class ConvertCommand extends Subcommand {
  @Parameters(paramLabel = "DATA", description = "A path, or builtin:NAME.")
  private String data = "";

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "Make squares of this side. Default: the pictures' own size.")
  private @Nullable String size;

  @Option(
      names = "--fit",
      paramLabel = "HOW",
      description = "For other proportions: crop (default), pad or squash.")
  private String fit = "crop";

  @Option(names = "--limit", paramLabel = "N", description = "Keep only the first N items.")
  private @Nullable String limit;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.npz",
      description = "The file to write.")
  private Path out = NO_PATH;

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out, List.of("npz"));
    Dataset dataset =
        datasets()
            .open(
                data,
                new DataOptions(
                    size == null ? DataOptions.OWN_SIZE : number("--size", size, 1, 4096),
                    DataOptions.OWN_CHANNELS,
                    choice("--fit", fit, DataOptions.Fit.class),
                    limit == null
                        ? Integer.MAX_VALUE
                        : number("--limit", limit, 1, Integer.MAX_VALUE)),
                terminal);
    PictureShape shape = dataset.shape();
    output.write(
        file ->
            SafeFiles.write(
                file,
                stream -> {
                  try (NpzWriter archive = new NpzWriter(stream)) {
                    archive.beginBytes(
                        "images", dataset.count(), shape.height(), shape.width(), shape.channels());
                    for (int item = 0; item < dataset.count(); item++) {
                      terminal.report("Writing", item, dataset.count());
                      archive.append(dataset.picture(item).pixels());
                    }
                    for (Column column : dataset.columns()) {
                      archive.column(column);
                    }
                  }
                }));
    return 0;
  }
}
