package dev.latentlens.app.cli;

import dev.latentlens.app.text.Findings;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.edit.Contrast;
import dev.latentlens.files.Json;
import dev.latentlens.model.Attributes;
import dev.latentlens.run.SavedDirection;
import dev.latentlens.run.SavedModel;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.fader.SwapScores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "attributes",
    sortOptions = false,
    description =
        "List a run's attributes and directions with how well they work, or add a direction.")
final class AttributesCommand extends Subcommand {
  private record Attribute(
      String name,
      List<String> values,
      @Nullable Map<String, Double> swapAccuracy,
      @Nullable Double criticAccuracy,
      @Nullable Double majorityRate,
      @Nullable Double judgeAccuracy) {}

  private record Direction(
      String name,
      String column,
      SavedDirection.Way way,
      double accuracy,
      double majorityRate,
      int step) {}

  private record Summary(int step, List<Attribute> attributes, List<Direction> directions) {}

  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Option(
      names = "--add",
      paramLabel = "COLUMN[=VALUE]",
      description = "Find the direction of a column, or towards one of its classes, and save it.")
  private @Nullable String add;

  @Option(
      names = "--by",
      paramLabel = "WAY",
      description = "probe (default), or means for the difference of means.")
  private @Nullable String way;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "What to call it. It replaces a direction of that name.")
  private String name = "";

  @Option(names = "--remove", paramLabel = "NAME", description = "Delete a saved direction.")
  private @Nullable String remove;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  int run(Terminal terminal) {
    if (add == null && (way != null || !name.isEmpty())) {
      throw new BadInputException("--by and --name go with --add");
    }
    try (SavedModel saved = load(run, terminal)) {
      String unwanted = remove;
      if (unwanted != null
          && saved.run().notes().directions().stream()
              .noneMatch(found -> found.name().equals(unwanted))) {
        throw new BadInputException(run + ": has no saved direction \"" + unwanted + "\"");
      }
      Optional<SavedDirection> found =
          Optional.ofNullable(add).map(text -> find(saved, text, terminal));
      Optional.ofNullable(unwanted)
          .ifPresent(old -> saved.run().updateNotes(notes -> notes.withoutDirection(old)));
      found.ifPresent(
          direction -> saved.run().updateNotes(notes -> notes.withDirection(direction)));
      print(saved, terminal);
    }
    return 0;
  }

  private SavedDirection find(SavedModel saved, String text, Terminal terminal) {
    SavedDirection.Way chosen =
        choice("--by", Objects.requireNonNullElse(way, "probe"), SavedDirection.Way.class);
    Dataset dataset = ownData(saved, terminal);
    String[] parts = dataset.column(text).isPresent() ? new String[] {text} : text.split("=", 2);
    return Contrast.of(Columns.named(parts[0], dataset.columns()), parts.length > 1 ? parts[1] : "")
        .direction(
            name,
            chosen,
            saved.sample(dataset, terminal),
            dataset.columns(),
            saved.step(),
            terminal)
        .namedApartFrom(Attributes.of(saved.model()));
  }

  private void print(SavedModel saved, Terminal terminal) {
    List<SwapScores> scores = SwapScores.of(saved);
    List<SavedDirection> directions = saved.run().notes().directions();
    List<Attribute> attributes = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    for (var attribute : Attributes.of(saved.model()).all()) {
      Optional<SwapScores> own =
          scores.stream().filter(found -> found.attribute().equals(attribute.name())).findFirst();
      attributes.add(
          new Attribute(
              attribute.name(),
              attribute.values(),
              own.map(SwapScores::swapAccuracy).orElse(null),
              own.map(SwapScores::criticAccuracy).orElse(null),
              own.map(SwapScores::majorityRate).orElse(null),
              own.map(SwapScores::judgeAccuracy).orElse(null)));
      lines.add(attribute.name() + ": " + own.map(Findings::of).orElse("not measured yet."));
    }
    directions.forEach(
        direction -> lines.add(direction.name() + ": " + Findings.of(direction, saved.step())));
    if (json) {
      terminal.result(
          Json.pretty(
              new Summary(
                  saved.step(),
                  attributes,
                  directions.stream()
                      .map(
                          found ->
                              new Direction(
                                  found.name(),
                                  found.column(),
                                  found.way(),
                                  found.accuracy(),
                                  found.majorityRate(),
                                  found.step()))
                      .toList())));
    } else if (lines.isEmpty()) {
      terminal.note(run + " has no attributes and no saved directions; --add finds one.");
    } else {
      lines.forEach(terminal::result);
    }
  }
}
