package dev.latentlens.app.cli;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Picture;
import dev.latentlens.data.PictureShape;
import dev.latentlens.data.array.NpzWriter;
import dev.latentlens.data.codes.CodeFiles;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.edit.FadeRequest;
import dev.latentlens.files.SafeFiles;
import dev.latentlens.model.Attribute;
import dev.latentlens.model.Attributes;
import dev.latentlens.model.DatasetEncoder;
import dev.latentlens.model.FrozenEncoder;
import dev.latentlens.model.Model;
import dev.latentlens.model.Recipe;
import dev.latentlens.model.Unmixer;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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

  @Mixin private FadeFlags fades = new FadeFlags();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "An .npz of images in 0..1 or of spectra, or a .png grid.")
  private Path out = NO_PATH;

  @Mixin private NoiseFlag noise = new NoiseFlag();

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out, List.of("npz", "png"));
    CodeTable table = CodeFiles.read(flags.of(codesFile.toString()), terminal);
    try (SavedModel saved = load(run, terminal)) {
      Model model = saved.model();
      Subjects.requireDecoder(saved);
      if (table.codes().width() != model.latents()) {
        throw new BadInputException(
            codesFile
                + ": the codes have "
                + table.codes().width()
                + " dimensions, but "
                + run
                + " has "
                + model.latents());
      }
      List<FadeRequest> requests = fades.requests(saved);
      Matrix conditions = conditions(Attributes.of(model), table, requests, terminal);
      IntFunction<Recipe> plain =
          model
              .as(FrozenEncoder.class)
              .map(frozen -> anchored(saved, frozen.codesOf(table.codes()), terminal))
              .orElse(
                  row -> Recipe.of(model, table.codes().row(row), conditions.slice(row, row + 1)));
      IntFunction<Recipe> recipes =
          row -> FadeRequest.apply(requests, noise.apply(model, plain.apply(row)));
      int count = table.codes().rows();
      output.write(
          file -> {
            if (SafeFiles.extension(file).equals("png")) {
              PictureWriter.writePng(file, grid(model, count, recipes, terminal));
            } else {
              SafeFiles.write(
                  file, stream -> writeArchive(stream, model, count, recipes, terminal));
            }
          });
    }
    return 0;
  }

  private IntFunction<Recipe> anchored(SavedModel saved, Matrix codes, Terminal terminal) {
    terminal.note(
        "An embedding does not say what is where, so each is decoded as a change to the nearest of the run's pictures.");
    Dataset dataset = ownData(saved, terminal);
    Matrix known = saved.codes(dataset, terminal).values();
    return row ->
        Recipe.of(
            saved.model(),
            dataset,
            Neighbours.of(known, codes.row(row), 1, saved.metric()).rows()[0],
            codes.row(row));
  }

  /** Takes each code's attributes from the file's columns, or else the commonest values. */
  private Matrix conditions(
      Attributes attributes, CodeTable table, List<FadeRequest> requests, Terminal terminal) {
    int[] unknown = new int[attributes.count()];
    Matrix conditions =
        attributes.oneHot(
            table.codes().rows(),
            (row, attribute) -> {
              int stated = attributes.stated(table.columns(), row, attribute);
              if (stated != Classes.MISSING) {
                return stated;
              }
              unknown[attribute]++;
              return attributes.get(attribute).commonest();
            });
    for (int index = 0; index < unknown.length; index++) {
      Attribute attribute = attributes.get(index);
      if (unknown[index] > 0
          && requests.stream()
              .noneMatch(request -> request.fade().name().equals(attribute.name()))) {
        terminal.warn(
            codesFile
                + " gives no "
                + attribute.name()
                + " for "
                + Phrases.count(unknown[index], "code")
                + ", so \""
                + attribute.values().get(attribute.commonest())
                + "\" is used; --attribute sets another");
      }
    }
    return conditions;
  }

  private static void writeArchive(
      OutputStream stream, Model model, int count, IntFunction<Recipe> recipes, Terminal terminal)
      throws IOException {
    PictureShape shape = model.shape();
    try (NpzWriter archive = new NpzWriter(stream)) {
      Unmixer unmixer = model.as(Unmixer.class).orElse(null);
      if (unmixer == null) {
        archive.beginFloats("images", count, shape.height(), shape.width(), shape.channels());
      } else {
        archive.beginFloats("spectra", count, unmixer.endmembers().width());
      }
      int batch = DatasetEncoder.batchSize(shape);
      for (int first = 0; first < count; first += batch) {
        terminal.report("Decoding", first, count);
        List<Recipe> some =
            IntStream.range(first, Math.min(count, first + batch)).mapToObj(recipes).toList();
        archive.append(
            unmixer == null
                ? Recipe.decode(model, some)
                : unmixer
                    .mix(Matrix.ofRows(some.stream().map(Recipe::code).toList()))
                    .spectra()
                    .values());
      }
    }
  }

  private static Picture grid(
      Model model, int all, IntFunction<Recipe> recipes, Terminal terminal) {
    PictureShape shape = model.shape();
    int count = Math.min(all, (MAX_GRID / shape.width()) * (MAX_GRID / shape.height()));
    if (count < all) {
      terminal.warn(
          "the grid shows the first " + count + " of " + all + " codes; an .npz holds them all");
    }
    List<Picture> tiles = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      terminal.report("Decoding", row, count);
      tiles.addAll(Recipe.pictures(model, List.of(recipes.apply(row))));
    }
    return Mosaic.wrapped(tiles, (int) Math.ceil(Math.sqrt(count)), 0);
  }
}
