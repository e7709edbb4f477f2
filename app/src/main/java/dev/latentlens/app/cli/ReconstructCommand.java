package dev.latentlens.app.cli;

import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.edit.FadeRequest;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "reconstruct",
    sortOptions = false,
    description = "Write every picture beside the model's decoding of it.")
final class ReconstructCommand extends Subcommand {
  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Option(
      names = "--data",
      paramLabel = "DATA",
      description = "Other data than the run was trained on.")
  private @Nullable String data;

  @Mixin private FadeFlags fades = new FadeFlags();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.npz",
      description = "Gets sources and images, N×H×W×C in 0..1, and the data's columns.")
  private Path out = NO_PATH;

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    if (data == null && !flags.options().isEmpty()) {
      throw new BadInputException("--labels and --data-option go with --data");
    }
    Output output = Output.of(out, List.of("npz"));
    try (SavedModel saved = load(run, terminal)) {
      Subjects.requireDecoder(saved);
      List<FadeRequest> requests = fades.requests(saved);
      Dataset dataset =
          data == null ? ownData(saved, terminal) : otherData(saved, flags.of(data), terminal);
      Matrix codes = saved.codes(dataset, terminal).values();
      output.write(
          file ->
              NpzWriter.write(
                  file,
                  archive -> write(archive, saved.model(), dataset, codes, requests, terminal)));
    }
    return 0;
  }

  private static void write(
      NpzWriter archive,
      Model model,
      Dataset dataset,
      Matrix codes,
      List<FadeRequest> requests,
      Progress progress)
      throws IOException {
    PictureShape shape = model.shape();
    int count = dataset.count();
    int[] sizes = {count, shape.height(), shape.width(), shape.channels()};
    archive.compress(false); // Deflating floats is slow, and saves little.
    archive.beginFloats("sources", sizes);
    for (int item = 0; item < count; item++) {
      progress.report("Writing the sources", item, count);
      archive.append(dataset.picture(item).unit());
    }
    archive.beginFloats("images", sizes);
    int batch = DatasetEncoder.batchSize(shape);
    for (int first = 0; first < count; first += batch) {
      progress.report("Decoding", first, count);
      archive.append(
          Recipe.decode(
              model,
              IntStream.range(first, Math.min(count, first + batch))
                  .mapToObj(item -> Recipe.of(model, dataset, item, codes.row(item)))
                  .map(own -> FadeRequest.apply(requests, own))
                  .toList()));
    }
    archive.compress(true);
    for (Column column : dataset.columns()) {
      archive.column(column);
    }
  }
}
