package dev.latentlens.app.cli;

import dev.latentlens.analysis.LabelledCodes;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.shortcuts.ShortcutReport;
import dev.latentlens.app.text.Findings;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Classes;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Json;
import dev.latentlens.model.Architecture;
import dev.latentlens.model.Codes;
import dev.latentlens.model.Embeddings;
import dev.latentlens.run.Notes;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import dev.latentlens.run.Verdict;
import dev.latentlens.shortcuts.HeatMaps;
import dev.latentlens.shortcuts.Ranking;
import dev.latentlens.shortcuts.Removal;
import dev.latentlens.task.BadInputException;
import dev.latentlens.training.Comparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "shortcuts",
    sortOptions = false,
    description = "Rank a run's dimensions by how much they give a label away.")
final class ShortcutsCommand extends Subcommand {
  private static final int LISTED = 20;

  private record Entry(
      int index,
      String name,
      double mpwd,
      double predictiveness,
      List<String> farthestClasses,
      Verdict.Mark verdict,
      String note) {}

  private record Conflict(
      int item, String name, String label, String suggested, double confidence) {}

  private record Without(
      List<Integer> dimensions,
      double accuracy,
      double shortcutAccuracy,
      List<Conflict> disagreements) {}

  private record Summary(
      String label,
      List<String> classes,
      int items,
      int heldOut,
      double accuracy,
      double loss,
      double majorityRate,
      List<String> caveats,
      List<Entry> dimensions,
      @Nullable Without withoutShortcuts,
      @Nullable Double cnnAccuracy) {}

  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Option(
      names = "--label",
      paramLabel = "COLUMN",
      description = "The column of classes. Default: label.")
  private String label = "";

  @Option(
      names = "--mark",
      paramLabel = "N=VERDICT",
      description = "Save a dimension as valid, shortcut, unsure or none. May be repeated.")
  private List<String> marks = new ArrayList<>();

  @Option(
      names = "--note",
      paramLabel = "N=TEXT",
      description = "Save a note on a dimension. May be repeated.")
  private List<String> remarks = new ArrayList<>();

  @Option(
      names = "--cnn",
      negatable = true,
      description =
          "Train the comparison CNN, unless that has been done. Default: only for a report.")
  private @Nullable Boolean cnn;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(names = "--out", paramLabel = "FILE.html", description = "Write a self-contained report.")
  private @Nullable Path out;

  @Override
  int run(Terminal terminal) {
    Optional<Output> report =
        Optional.ofNullable(out).map(file -> Output.of(file, List.of("html", "htm")));
    try (SavedModel saved = load(run, terminal)) {
      Dataset dataset = ownData(saved, terminal);
      Classes classes = Classes.named(label, dataset.columns());
      judge(saved, classes.name());
      Notes notes = saved.run().notes();
      Codes codes = saved.codes(dataset, terminal);
      Ranking ranking = Ranking.of(codes, dataset.columns(), classes, terminal);
      Architecture architecture = saved.run().architecture(saved.run().manifest());
      Optional<HeatMaps> maps =
          Objects.requireNonNullElse(
                  cnn, report.isPresent() && !(architecture instanceof Embeddings))
              ? compare(saved.run(), dataset, classes.name(), terminal)
              : Optional.empty();
      report.ifPresent(
          output ->
              output.write(
                  file ->
                      new ShortcutReport(
                              saved, Space.of(saved, dataset, codes), ranking, notes, maps)
                          .write(file, terminal)));
      List<Integer> marked = notes.shortcuts(classes.name());
      Optional<Removal> removal =
          marked.isEmpty() ? Optional.empty() : Optional.of(Removal.of(ranking, marked, terminal));
      Summary summary =
          summary(ranking, notes, dataset, ranking.caveats(architecture), removal, maps);
      if (json) {
        classes.gaps().ifPresent(terminal::warn);
        terminal.result(Json.pretty(summary));
      } else {
        print(summary, terminal);
        terminal.result(Findings.of(ranking));
        removal.ifPresent(found -> terminal.result(Findings.of(found, ranking, notes)));
        maps.ifPresent(
            found ->
                terminal.result(
                    "Comparison CNN: "
                        + Phrases.percent(found.accuracy())
                        + " right on held-out items."));
        summary.caveats().forEach(terminal::result);
      }
    }
    return 0;
  }

  /** Checks every mark and note, and only then saves them. */
  private void judge(SavedModel saved, String column) {
    int last = saved.model().latents() - 1;
    List<UnaryOperator<Notes>> changes = new ArrayList<>();
    assignments("--mark", marks)
        .forEach(
            (key, word) -> {
              int dimension =
                  number("the dimension in --mark", key.replaceFirst("^z", ""), 0, last);
              Verdict.Mark mark = choice("the verdict in --mark", word, Verdict.Mark.class);
              changes.add(
                  notes -> notes.withVerdict(column, dimension, verdict -> verdict.marked(mark)));
            });
    assignments("--note", remarks)
        .forEach(
            (key, text) -> {
              int dimension =
                  number("the dimension in --note", key.replaceFirst("^z", ""), 0, last);
              changes.add(
                  notes -> notes.withVerdict(column, dimension, verdict -> verdict.noted(text)));
            });
    changes.forEach(saved.run()::updateNotes);
  }

  /** A report that did not ask for the CNN is still written if that cannot be had. */
  private Optional<HeatMaps> compare(
      RunFolder folder, Dataset dataset, String column, Terminal terminal) {
    try {
      Comparison comparison = new Comparison(workspace(), folder, dataset, column);
      train(
          comparison,
          "Training the comparison CNN. It is kept for next time; --no-cnn leaves it out.",
          terminal);
      return Optional.of(comparison.heatMaps(terminal));
    } catch (BadInputException e) {
      if (cnn != null) {
        throw e;
      }
      terminal.warn(BadInputException.reason(e));
      return Optional.empty();
    }
  }

  private static Summary summary(
      Ranking ranking,
      Notes notes,
      Dataset dataset,
      List<String> caveats,
      Optional<Removal> removal,
      Optional<HeatMaps> maps) {
    Classes classes = ranking.label();
    LabelledCodes data = ranking.data();
    return new Summary(
        classes.name(),
        classes.names(),
        data.training().length,
        data.test().length,
        ranking.accuracy(),
        ranking.classifier().loss(data.test()),
        data.majorityRate(),
        caveats,
        ranking.by(Ranking.Score::mpwd).stream()
            .map(
                score -> {
                  Verdict verdict = notes.verdict(classes.name(), score.index());
                  return new Entry(
                      score.index(),
                      notes.nameOf(score.index()),
                      score.mpwd(),
                      score.predictiveness(),
                      score.farthest().stream().map(classes.names()::get).toList(),
                      verdict.mark(),
                      verdict.note());
                })
            .toList(),
        removal
            .map(
                found ->
                    new Without(
                        found.dimensions(),
                        found.accuracy(),
                        found.shortcutAccuracy(),
                        found.disagreements().stream()
                            .map(
                                entry ->
                                    new Conflict(
                                        entry.item(),
                                        dataset.nameOf(entry.item()),
                                        entry.label(),
                                        entry.suggested(),
                                        entry.confidence()))
                            .toList()))
            .orElse(null),
        maps.map(HeatMaps::accuracy).orElse(null));
  }

  private static void print(Summary summary, Terminal terminal) {
    terminal.result(
        String.format(
            Locale.ROOT, "%-20s %10s %15s  %s", "dimension", "MPWD", "predictiveness", "verdict"));
    for (Entry entry : summary.dimensions().stream().limit(LISTED).toList()) {
      String number = "z" + entry.index();
      terminal.result(
          String.format(
                  Locale.ROOT,
                  "%-20s %10.3f %15.3f  %s %s",
                  entry.name().equals(number) ? number : number + " " + entry.name(),
                  entry.mpwd(),
                  entry.predictiveness(),
                  entry.verdict() == Verdict.Mark.NONE ? "" : entry.verdict(),
                  entry.note())
              .stripTrailing());
    }
    if (summary.dimensions().size() > LISTED) {
      terminal.result(
          "and "
              + Phrases.number(summary.dimensions().size() - LISTED)
              + " more, which --json lists");
    }
  }
}
