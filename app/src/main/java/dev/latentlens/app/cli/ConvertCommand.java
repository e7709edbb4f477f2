package dev.latentlens.app.cli;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out, List.of("npz"));
    DataOptions options =
        new DataOptions(
            size == null ? DataOptions.OWN_SIZE : number("--size", size, 1, 4096),
            DataOptions.OWN_CHANNELS,
            choice("--fit", fit, DataOptions.Fit.class));
    Dataset dataset =
        datasets()
            .open(
                flags.of(data),
                limit == null
                    ? options
                    : options.withLimit(number("--limit", limit, 1, Integer.MAX_VALUE)),
                terminal);
    output.write(
        dataset,
        IntStream.range(
                0,
                Math.min(
                    dataset.count(),
                    limit == null
                        ? dataset.count()
                        : number("--limit", limit, 1, Integer.MAX_VALUE)))
            .toArray(),
        terminal);
    return 0;
  }
}
