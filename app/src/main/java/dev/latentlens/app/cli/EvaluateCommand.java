package dev.latentlens.app.cli;

import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.analysis.metric.Metric;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Trial;
import dev.latentlens.app.session.Doors;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.data.codes.CodeTable;
import dev.latentlens.files.Json;
import dev.latentlens.model.Classifier;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.scoring.RunScores;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.Comparison;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "evaluate",
    description =
        "Score how well codes tell classes and known factors apart, and how well they decode.")
final class EvaluateCommand extends Subcommand {
  @Parameters(paramLabel = "CODES", description = "A run folder, or a file of embeddings.")
  private Path source = NO_PATH;

  @Option(
      names = "--classifier",
      paramLabel = "RUN",
      description =
          "A run of the method cnn, to take the Inception score with. Default: one is trained if that score is asked for.")
  private @Nullable Path classifier;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private ScoreFlags scores = new ScoreFlags();

  @Mixin private StepFlag step = new StepFlag();

  @Mixin private DataFlags flags = new DataFlags();

  @Override
  int run(Terminal terminal) {
    scores.metrics(List.of()); // A misspelt name is refused before any work is done.
    Map<String, Double> values = RunFolder.isRun(source) ? ofRun(terminal) : ofTable(terminal);
    if (values.isEmpty()) {
      throw new BadInputException(source + ": no score applies");
    }
    if (json) {
      terminal.result(Json.pretty(values));
      return 0;
    }
    for (Measure measure : scores.given()) {
      terminal.result(
          String.format(
              Locale.ROOT,
              "%-38s %8s  %s %s",
              measure.name(),
              Phrases.score(values.getOrDefault(measure.name(), Double.NaN)),
              measure.meaning(),
              measure.better().advice()));
    }
    return 0;
  }

  private List<Metric> metrics(Optional<SavedModel> saved, List<Column> columns) {
    return scores.metrics(
        RunScores.suiting(
            saved,
            columns,
            Stream.concat(
                    Metrics.USUAL.stream(),
                    Stream.of(Metrics.INCEPTION).filter(metric -> classifier != null))
                .toList()));
  }

  private Map<String, Double> ofTable(Terminal terminal) {
    if (step.isGiven()) {
      throw new BadInputException("--step is for a run, and " + source + " is not one");
    }
    CodeTable table = Doors.readCodes(workspace(), flags.of(source.toString()), terminal);
    Trial trial =
        new Trial(
            Trial.of(table.codes()),
            table.columns(),
            flags.factors(),
            scores.effort(),
            terminal::warn);
    return scores.values(
        source.toString(),
        metrics(Optional.empty(), table.columns()),
        metric -> metric.score(trial, terminal),
        terminal);
  }

  private Map<String, Double> ofRun(Terminal terminal) {
    if (flags.options().keySet().stream()
        .anyMatch(name -> !name.equals(ReadOptions.FACTORS.name()))) {
      throw new BadInputException(
          source + ": a run reads its own data; to score other data or labels, encode them first");
    }
    try (SavedModel saved = step.load(source, terminal)) {
      Dataset dataset = ownData(saved, terminal);
      List<Metric> metrics = metrics(Optional.of(saved), dataset.columns());
      Optional<Path> judging =
          Optional.ofNullable(classifier)
              .or(
                  () ->
                      Optional.of(saved)
                          .filter(unused -> metrics.contains(Metrics.INCEPTION))
                          .flatMap(
                              model ->
                                  Comparison.judging(workspace(), model, dataset, flags.factors()))
                          .map(
                              cnn ->
                                  train(
                                          cnn,
                                          "Training a classifier of "
                                              + cnn.label()
                                              + " for the Inception score. It is kept for next time.",
                                          terminal)
                                      .path()));
      try (SavedModel judge = judging.map(run -> load(run, terminal)).orElse(null)) {
        Optional<Classifier> found =
            Optional.ofNullable(judge)
                .map(
                    run ->
                        run.model()
                            .as(Classifier.class)
                            .orElseThrow(
                                () ->
                                    new BadInputException(
                                        "--classifier "
                                            + classifier
                                            + ": not a run of the method cnn")));
        return scores.values(
            source.toString(),
            metrics,
            new RunScores(saved, dataset, flags.factors(), scores.effort(), found, terminal)::of,
            terminal);
      }
    }
  }
}
