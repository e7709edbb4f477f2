package dev.latentlens.app.cli;

import dev.latentlens.data.Matrix;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.format.PictureFiles;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.Decoder;
import dev.latentlens.model.Model;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Turn codes into pictures.")
final class DecodeCommand extends Subcommand {
  private static final int MAX_GRID = 4096;

  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Option(
      names = "--codes",
      required = true,
      paramLabel = "FILE",
      description = "Any file of embeddings.")
  private Path codesFile = NO_PATH;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "An .npz of images in 0..1, or a .png grid.")
  private Path out = NO_PATH;

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out, List.of("npz", "png"));
    Matrix codes = CodeFiles.read(flags.of(codesFile.toString()), terminal).codes();
    try (SavedModel saved = load(run, terminal)) {
      Model model = saved.model();
      Decoder decoder =
          model
              .as(Decoder.class)
              .orElseThrow(() -> new BadInputException(run + ": this model has no decoder"));
      if (codes.width() != model.latents()) {
        throw new BadInputException(
            codesFile
                + ": the codes have "
                + codes.width()
                + " dimensions, but "
                + run
                + " has "
                + model.latents());
      }
      output.write(
          file -> {
            if (SafeFiles.extension(file).equals("png")) {
              writeGrid(file, decoder, model.shape(), codes, terminal);
            } else {
              SafeFiles.write(
                  file, stream -> writeArchive(stream, decoder, model.shape(), codes, terminal));
            }
          });
    }
    return 0;
  }

  private static void writeArchive(
      OutputStream stream, Decoder decoder, PictureShape shape, Matrix codes, Terminal terminal)
      throws IOException {
    try (NpzWriter archive = new NpzWriter(stream)) {
      archive.beginFloats("images", codes.rows(), shape.height(), shape.width(), shape.channels());
      int batch = DatasetEncoder.batchSize(shape);
      for (int first = 0; first < codes.rows(); first += batch) {
        terminal.report("Decoding", first, codes.rows());
        archive.append(decoder.decode(codes.slice(first, Math.min(codes.rows(), first + batch))));
      }
    }
  }

  private static void writeGrid(
      Path file, Decoder decoder, PictureShape shape, Matrix codes, Terminal terminal)
      throws IOException {
    int count = Math.min(codes.rows(), (MAX_GRID / shape.width()) * (MAX_GRID / shape.height()));
    if (count < codes.rows()) {
      terminal.warn(
          "the grid shows the first "
              + count
              + " of "
              + codes.rows()
              + " codes; an .npz holds them all");
    }
    int columns = (int) Math.ceil(Math.sqrt(count));
    int width = columns * shape.width();
    int height = (count + columns - 1) / columns * shape.height();
    int[] grid = new int[width * height];
    for (int i = 0; i < count; i++) {
      terminal.report("Decoding", i, count);
      int[] tile = Picture.fromUnit(shape, decoder.decode(codes.slice(i, i + 1)), 0).argb();
      for (int y = 0; y < shape.height(); y++) {
        System.arraycopy(
            tile,
            y * shape.width(),
            grid,
            (i / columns * shape.height() + y) * width + i % columns * shape.width(),
            shape.width());
      }
    }
    PictureFiles.writePng(file, width, height, grid);
  }
}
