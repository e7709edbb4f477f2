package dev.latentlens.app.cli;

import dev.latentlens.analysis.Dimension;
import dev.latentlens.app.session.Pictures;
import dev.latentlens.app.session.Space;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Mosaic;
import dev.latentlens.edit.Drawings;
import dev.latentlens.edit.Film;
import dev.latentlens.edit.Prior;
import dev.latentlens.edit.Subject;
import dev.latentlens.model.Recipe;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "draw",
    sortOptions = false,
    description = "Decode a grid, samples, traversals or a path.")
final class DrawCommand extends Subcommand {
  private static final int STILL_STEPS = 9;

  private enum What {
    GRID,
    SAMPLES,
    TRAVERSALS,
    PATH
  }

  @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Parameters(index = "1", paramLabel = "WHAT", description = "grid, samples, traversals or path.")
  private String what = "";

  @Parameters(
      index = "2..*",
      paramLabel = "PICTURE",
      description =
          "Items' numbers or picture files: the one to start from, or the stops of a path.")
  private List<String> pictures = List.of();

  @Option(
      names = "--dimensions",
      split = ",",
      paramLabel = "N",
      description = "Two for a grid, or any for traversals. Default: the most used.")
  private List<String> named = List.of();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Pictures along a side or a leg. Default: 9, or 24 for an animation.")
  private @Nullable String steps;

  @Option(names = "--seed", paramLabel = "K", description = "For samples. Default: 0.")
  private String seed = "0";

  @Mixin private NoiseFlag noise = new NoiseFlag();

  @Mixin private StepFlag step = new StepFlag();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A .png, or a .gif for traversals and paths.")
  private Path out = NO_PATH;

  @Mixin private PlainFlag plain = new PlainFlag();

  @Override
  int run(Terminal terminal) {
    What kind = choice("WHAT", what, What.class);
    Output output =
        Output.of(
            out,
            kind == What.TRAVERSALS || kind == What.PATH ? List.of("png", "gif") : List.of("png"));
    int count =
        steps != null
            ? number("--steps", steps, 2, 100)
            : Film.isAnimated(out) ? Film.STEPS : STILL_STEPS;
    if (kind == What.PATH ? pictures.size() < 2 : pictures.size() > 1) {
      throw new BadInputException(
          kind == What.PATH
              ? "a path needs two pictures or more"
              : what + " starts from one picture");
    }
    try (SavedModel saved = step.load(run, terminal)) {
      Subjects subjects = new Subjects(saved, () -> ownData(saved, terminal));
      List<Recipe> stops =
          pictures.stream()
              .map(subjects::named)
              .map(subject -> noise.apply(saved.model(), subject.recipe()))
              .toList();
      List<List<Recipe>> rows =
          kind == What.PATH
              ? List.of(Drawings.path(stops, count - 1))
              : rows(kind, saved, subjects.dataset(), stops, count, terminal);
      output.write(
          file ->
              Pictures.write(
                  file, saved.model(), Optional.empty(), rows, plain.isSharp(), terminal));
    }
    return 0;
  }

  private List<List<Recipe>> rows(
      What kind,
      SavedModel saved,
      Dataset dataset,
      List<Recipe> stops,
      int count,
      Terminal terminal) {
    Space space = Space.of(saved, dataset, saved.sample(dataset, terminal));
    Recipe start =
        stops.isEmpty()
            ? noise.apply(
                saved.model(), Subject.of(saved.model(), dataset, space.showpiece()).recipe())
            : stops.get(0);
    List<Dimension> ranked = Dimension.ranked(space.dimensions());
    List<Dimension> chosen =
        named.stream()
            .map(
                text ->
                    space
                        .dimensions()
                        .get(
                            number(
                                "--dimensions", text.replaceFirst("^z", ""), 0, ranked.size() - 1)))
            .toList();
    if (kind == What.SAMPLES) {
      return Mosaic.rows(
          Drawings.samples(
              saved.model(),
              start,
              ranked,
              Prior.of(saved.model(), space.hasPrior()),
              count * count,
              number("--seed", seed, 0, Integer.MAX_VALUE)),
          count);
    } else if (kind == What.TRAVERSALS) {
      return (chosen.isEmpty()
              ? ranked.stream()
                  .filter(Dimension::used)
                  .limit(Drawings.mostTraversals(saved.model()))
              : chosen.stream())
          .map(dimension -> Drawings.traversal(saved.model(), start, dimension, count))
          .toList();
    }
    List<Dimension> plane = chosen.isEmpty() ? ranked.stream().limit(2).toList() : chosen;
    if (plane.size() != 2) {
      throw new BadInputException("a grid needs two dimensions");
    }
    return Mosaic.rows(
        Drawings.grid(saved.model(), start, plane.get(0), plane.get(1), count), count);
  }
}
