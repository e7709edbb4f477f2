package dev.latentlens.app.cli;

import dev.latentlens.app.session.Pairing;
import dev.latentlens.app.session.Space;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Json;
import dev.latentlens.run.Difference;
import dev.latentlens.run.RunFolder;
import dev.latentlens.run.SavedModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "List the settings in which two runs differ, and correlate their dimensions.")
final class CompareCommand extends Subcommand {
  private record Table(
      List<Integer> first, List<Integer> second, int items, List<List<@Nullable Double>> r) {}

  private record Summary(List<Difference> differences, @Nullable Table correlation) {}

  @Parameters(index = "0", paramLabel = "RUN", description = "A run folder.")
  private Path first = NO_PATH;

  @Parameters(index = "1", paramLabel = "RUN", description = "Another.")
  private Path second = NO_PATH;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  int run(Terminal terminal) {
    List<Difference> differences =
        Difference.between(new RunFolder(first).manifest(), new RunFolder(second).manifest());
    Optional<Pairing> pairing =
        Pairing.of(space(first, terminal), space(second, terminal), terminal);
    if (pairing.isEmpty()) {
      terminal.warn("the runs have different items, so their dimensions cannot be correlated");
    }
    if (json) {
      terminal.result(
          Json.pretty(new Summary(differences, pairing.map(CompareCommand::table).orElse(null))));
      return 0;
    }
    differences.forEach(
        found ->
            terminal.result(
                found.name()
                    + ": "
                    + (found.first().isEmpty() ? "none" : found.first())
                    + " against "
                    + (found.second().isEmpty() ? "none" : found.second())));
    pairing.ifPresent(found -> print(found, terminal));
    return 0;
  }

  private Space space(Path run, Terminal terminal) {
    try (SavedModel saved = load(run, terminal)) {
      Dataset dataset = ownData(saved, terminal);
      return Space.of(saved, dataset, saved.sample(dataset, terminal));
    }
  }

  /** JSON has no NaN, so what is undefined becomes null. */
  private static Table table(Pairing pairing) {
    List<List<@Nullable Double>> rows = new ArrayList<>();
    for (double[] values : pairing.correlations()) {
      List<@Nullable Double> row = new ArrayList<>();
      Arrays.stream(values)
          .forEach(value -> row.add(Double.isNaN(value) ? null : Double.valueOf(value)));
      rows.add(row);
    }
    return new Table(pairing.first(), pairing.second(), pairing.items(), rows);
  }

  private static void print(Pairing pairing, Terminal terminal) {
    terminal.result(
        "Pearson's r over "
            + Phrases.count(pairing.items(), "item")
            + ", the first run down and the second across");
    terminal.result(
        pairing.second().stream()
            .map(d -> String.format(Locale.ROOT, "%7s", "z" + d))
            .collect(Collectors.joining("", "      ", "")));
    for (int row = 0; row < pairing.first().size(); row++) {
      terminal.result(
          Arrays.stream(pairing.correlations()[row])
              .mapToObj(
                  value ->
                      Double.isNaN(value) ? "      –" : String.format(Locale.ROOT, "%7.2f", value))
              .collect(
                  Collectors.joining(
                      "", String.format(Locale.ROOT, "%-6s", "z" + pairing.first().get(row)), "")));
    }
  }
}
