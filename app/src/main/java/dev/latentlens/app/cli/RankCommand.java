package dev.latentlens.app.cli;

import dev.latentlens.analysis.metric.Inapplicable;
import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.app.scores.Standing;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.table.Spreadsheets;
import dev.latentlens.files.Json;
import dev.latentlens.run.RunFolder;
import dev.latentlens.scoring.Consensus;
import dev.latentlens.scoring.Contenders;
import dev.latentlens.scoring.RunScores;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rank",
    description = "Tabulate runs' scores, and rank the runs with no labels by how well they agree.")
final class RankCommand extends Subcommand {
  private record Summary(List<Standing> runs, Map<String, double[][]> similarity) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "RUN",
      description = "Run folders. Agreement needs three or more.")
  private List<Path> runs = List.of();

  @Option(
      names = "--by",
      paramLabel = "SCORE",
      description = "The score to sort by, best first. Default: the first that there is.")
  private String by = "";

  @Option(
      names = "--factors",
      split = ",",
      paramLabel = "A,B",
      description = "The columns to score against. Default: all.")
  private List<String> factors = List.of();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Also write every score to a .csv file.")
  private @Nullable Path out;

  @Option(
      names = "--json",
      description = "Print JSON, with every score and the similarity matrices.")
  private boolean json;

  @Mixin private ScoreFlags scores = new ScoreFlags();

  @Override
  int run(Terminal terminal) {
    Optional<Output> output = Optional.ofNullable(out).map(file -> Output.of(file, List.of("csv")));
    List<Metric> metrics = scores.metrics(Metrics.QUICK);
    List<Measure> measures =
        Stream.concat(
                Standing.AGREEMENTS.stream(),
                metrics.stream().flatMap(metric -> metric.measures().stream()))
            .toList();
    Optional<Measure> asked =
        measures.stream().filter(measure -> measure.name().equals(Metrics.keyOf(by))).findFirst();
    if (!by.isEmpty() && asked.isEmpty()) {
      throw new BadInputException(
          "--by "
              + by
              + ": not among the scores"
              + Spelling.hint(by, measures.stream().map(Measure::name).toList()));
    } else if (runs.stream().map(RunFolder::new).distinct().count() < runs.size()) {
      throw new BadInputException(
          "a run is named twice, and would be ranked first for agreeing with itself");
    }
    Summary summary = measure(metrics, terminal);
    List<Measure> known =
        measures.stream()
            .filter(
                measure ->
                    summary.runs.stream().anyMatch(row -> row.scores().containsKey(measure.name())))
            .toList();
    if (known.isEmpty()) {
      throw new BadInputException("no score applies to these runs");
    }
    Measure key = asked.orElse(known.get(0));
    List<Standing> sorted =
        summary.runs.stream()
            .sorted(Comparator.comparing(row -> row.score(key), key.bestFirst()))
            .toList();
    output.ifPresent(
        file -> file.write(path -> Spreadsheets.write(path, Standing.table(sorted, known))));
    if (json) {
      terminal.result(Json.pretty(summary));
    } else {
      print(
          Standing.table(
              sorted,
              known.stream()
                  .filter(
                      measure ->
                          measure.equals(key)
                              || Standing.AGREEMENTS.contains(measure)
                              || metrics.stream()
                                  .anyMatch(metric -> metric.measures().get(0).equals(measure)))
                  .toList()),
          terminal);
    }
    return 0;
  }

  private Summary measure(List<Metric> metrics, Terminal terminal) {
    Summary summary = new Summary(new ArrayList<>(), new LinkedHashMap<>());
    try (Contenders contenders = new Contenders()) {
      List<RunScores> opened =
          runs.stream()
              .map(
                  run ->
                      contenders.add(
                          new RunFolder(run), datasets(), factors, scores.effort(), terminal))
              .toList();
      for (int i = 0; i < runs.size(); i++) {
        String name = runs.get(i).toString();
        summary.runs.add(
            new Standing(
                name,
                new RunFolder(runs.get(i)).manifest().method(),
                scores.values(name, metrics, opened.get(i)::of, terminal)));
      }
      for (Consensus.Way way : Consensus.Way.values()) {
        try {
          Consensus consensus = Consensus.of(way, opened, scores.effort(), terminal);
          summary.similarity.put(way.measure().name(), consensus.similarity());
          IntStream.range(0, runs.size())
              .forEach(
                  i ->
                      summary
                          .runs
                          .get(i)
                          .scores()
                          .put(way.measure().name(), consensus.scores()[i]));
        } catch (Inapplicable e) {
          terminal.warn("no " + way.measure().name() + ": " + e.getMessage());
        }
      }
    }
    return summary;
  }

  private static void print(List<List<Object>> table, Terminal terminal) {
    List<List<String>> cells =
        table.stream()
            .map(
                row ->
                    row.stream()
                        .map(
                            cell ->
                                cell instanceof Double value
                                    ? Phrases.score(value)
                                    : cell.toString())
                        .toList())
            .toList();
    terminal.table(cells);
  }
}
