package dev.latentlens.app.cli;

import dev.latentlens.analysis.Neighbours;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.Recording;
import dev.latentlens.edit.Subject;
import dev.latentlens.files.Json;
import dev.latentlens.run.SavedModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "neighbours",
    aliases = "neighbors",
    sortOptions = false,
    description = "List the items nearest to a picture.")
final class NeighboursCommand extends Subcommand {
  private record Neighbour(
      int item, String name, double distance, @Nullable List<Double> trueState) {}

  private record Summary(List<Neighbour> neighbours) {}

  @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Parameters(
      index = "1",
      paramLabel = "PICTURE",
      description = "An item's number or a picture file.")
  private String picture = "";

  @Option(names = "--count", paramLabel = "N", description = "How many. Default: 10.")
  private String count = "10";

  @Option(
      names = "--cosine",
      description = "Measure by the angle, as is always done for a pretrained encoder.")
  private boolean cosine;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  int run(Terminal terminal) {
    int wanted = number("--count", count, 1, 10_000);
    try (SavedModel saved = load(run, terminal)) {
      Dataset dataset = ownData(saved, terminal);
      int own = Subjects.item(picture, dataset).orElse(-1);
      Optional<Subject> outside =
          own < 0 ? Optional.of(Subject.of(saved, Path.of(picture))) : Optional.empty();
      Matrix codes = saved.codes(dataset, terminal).values();
      Neighbours nearest =
          Neighbours.of(
              codes,
              outside.map(subject -> subject.recipe().code()).orElseGet(() -> codes.row(own)),
              wanted + 1,
              cosine ? Neighbours.Metric.COSINE : saved.metric());
      List<Column> truth =
          Recording.of(dataset.columns()).map(Recording::trueState).orElse(List.of());
      List<Neighbour> found =
          IntStream.range(0, nearest.rows().length)
              .mapToObj(
                  rank ->
                      new Neighbour(
                          nearest.rows()[rank],
                          dataset.nameOf(nearest.rows()[rank]),
                          nearest.distances()[rank],
                          truth.isEmpty()
                              ? null
                              : truth.stream()
                                  .map(axis -> axis.value(nearest.rows()[rank]))
                                  .filter(Double::isFinite)
                                  .toList()))
              .filter(neighbour -> neighbour.item() != own)
              .limit(wanted)
              .toList();
      if (json) {
        terminal.result(Json.pretty(new Summary(found)));
      } else {
        found.forEach(
            neighbour ->
                terminal.result(
                    String.format(
                        Locale.ROOT,
                        "%10.4f  %s%s",
                        neighbour.distance(),
                        neighbour.name(),
                        neighbour.trueState() == null
                            ? ""
                            : neighbour.trueState().stream()
                                .map(Phrases::decimal)
                                .collect(Collectors.joining(", ", "  (", ")")))));
      }
    }
    return 0;
  }
}
