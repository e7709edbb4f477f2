package dev.latentlens.app.cli;

import dev.latentlens.data.Mosaic;
import dev.latentlens.data.Picture;
import dev.latentlens.data.format.PictureWriter;
import dev.latentlens.edit.Blend;
import dev.latentlens.edit.Film;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "blend",
    sortOptions = false,
    description = "Interpolate between two pictures, or work out A - B + C from three.")
final class BlendCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Parameters(
      index = "1..*",
      arity = "2..3",
      paramLabel = "PICTURE",
      description = "Items' numbers or picture files.")
  private List<String> pictures = List.of();

  @Option(
      names = "--spherical",
      description = "Interpolate along the arc, and not the straight line.")
  private boolean spherical;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Pictures on the way, both ends included. Default: 9.")
  private @Nullable String steps;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.png",
      description = "One row: the path, or A, B, C and the answer.")
  private Path out = NO_PATH;

  @Mixin private PlainFlag plain = new PlainFlag();

  @Override
  int run(Terminal terminal) {
    Output output = Output.of(out, List.of("png"));
    boolean analogy = pictures.size() > 2;
    if (pictures.size() > 3 || (analogy && (spherical || steps != null))) {
      throw new BadInputException(
          "give two pictures, or three with neither --spherical nor --steps");
    }
    int count = number("--steps", Objects.requireNonNullElse(steps, "9"), 2, 200);
    try (SavedModel saved = load(run, terminal)) {
      Subjects subjects = new Subjects(saved, () -> ownData(saved, terminal));
      List<Subject> chosen = pictures.stream().map(subjects::named).toList();
      List<Recipe> own = chosen.stream().map(Subject::recipe).toList();
      int side = Film.side(out, plain.isSharp(), 1, count);
      List<Picture> row =
          new ArrayList<>(
              analogy
                  ? chosen.stream().map(subject -> subject.source(saved.model(), side)).toList()
                  : List.of());
      row.addAll(
          Recipe.pictures(
              saved.model(),
              analogy
                  ? List.of(Blend.analogy(own.get(0), own.get(1), own.get(2)))
                  : (spherical ? Blend.SPHERICAL : Blend.LINEAR)
                      .path(own.get(0), own.get(1), count),
              side));
      output.write(file -> PictureWriter.writePng(file, Mosaic.of(List.of(row), 2)));
    }
    return 0;
  }
}
