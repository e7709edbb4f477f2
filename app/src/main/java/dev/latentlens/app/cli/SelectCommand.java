package dev.latentlens.app.cli;

import dev.latentlens.app.text.Findings;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.data.Columns;
import dev.latentlens.data.Dataset;
import dev.latentlens.files.Json;
import dev.latentlens.model.Codes;
import dev.latentlens.run.ReconstructionErrors;
import dev.latentlens.run.SavedModel;
import dev.latentlens.run.SavedSelection;
import dev.latentlens.selection.Distinction;
import dev.latentlens.selection.Filters;
import dev.latentlens.selection.Listing;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "select",
    sortOptions = false,
    description = "Choose items, and say what sets them apart.")
final class SelectCommand extends Subcommand {
  private static final int LISTED = 10;

  private record Apart(
      String name, double separation, @Nullable String level, double inside, double outside) {}

  private record Summary(int count, int[] items, List<Apart> apart) {}

  @Parameters(paramLabel = "RUN", description = "A run folder.")
  private Path run = NO_PATH;

  @Option(
      names = "--where",
      paramLabel = "NAME=VALUE",
      description =
          "A column's value, or LOW..HIGH of a column or dimension. If repeated, all must hold.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--search",
      paramLabel = "TEXT",
      description = "Part of a file name, other text or class.")
  private @Nullable String search;

  @Option(names = "--saved", paramLabel = "NAME", description = "Start from a saved selection.")
  private @Nullable String from;

  @Option(
      names = "--sort",
      paramLabel = "COLUMN",
      description = "Order the items by a column, such as reconstruction_error.")
  private @Nullable String sort;

  @Option(names = "--descending", description = "Highest first.")
  private boolean descending;

  @Option(
      names = "--save",
      paramLabel = "NAME",
      description = "Keep it with the run, in place of any of that name.")
  private @Nullable String save;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "A .csv or .tsv of the items' numbers, file names and columns.")
  private @Nullable Path out;

  @Override
  int run(Terminal terminal) {
    Optional<Output> output =
        Optional.ofNullable(out).map(file -> Output.of(file, List.of("csv", "tsv")));
    if (save != null && save.isBlank()) {
      throw new BadInputException("--save needs a name");
    }
    try (SavedModel saved = load(run, terminal)) {
      Dataset dataset = ownData(saved, terminal);
      Codes codes = saved.codes(dataset, terminal);
      List<Column> columns = new ArrayList<>(dataset.columns());
      if (dataset.column(ReconstructionErrors.NAME).isEmpty()
          && Stream.concat(conditions.stream(), Stream.ofNullable(sort))
              .anyMatch(text -> text.strip().startsWith(ReconstructionErrors.NAME))) {
        columns.add(new ReconstructionErrors(saved, dataset).measure(codes, terminal, part -> {}));
      }
      Filters filters = new Filters(codes, dataset.count(), columns, saved.run().notes());
      BitSet items = choose(filters);
      Listing all = Listing.of(items);
      Listing listing =
          sort != null
              ? all.sorted(Columns.named(sort, columns), descending)
              : descending ? all.reversed() : all;
      List<Distinction> apart = Distinction.rank(items, filters, terminal);
      output.ifPresent(file -> file.write(path -> listing.write(path, columns)));
      Optional.ofNullable(save)
          .ifPresent(
              name ->
                  saved
                      .run()
                      .updateNotes(notes -> notes.withSelection(SavedSelection.of(name, items))));
      print(listing, apart, terminal);
    }
    return 0;
  }

  private BitSet choose(Filters filters) {
    BitSet items = new BitSet();
    items.set(0, filters.count());
    String name = from;
    if (name != null) {
      List<SavedSelection> kept = filters.notes().selections();
      items.and(
          kept.stream()
              .filter(selection -> selection.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          run
                              + ": has no saved selection \""
                              + name
                              + "\""
                              + (kept.isEmpty()
                                  ? ""
                                  : Spelling.hint(
                                      name, kept.stream().map(SavedSelection::name).toList()))))
              .among(filters.count()));
    }
    conditions.stream().map(filters::condition).forEach(items::and);
    Optional.ofNullable(search).map(filters::search).ifPresent(items::and);
    return items;
  }

  private void print(Listing listing, List<Distinction> apart, Terminal terminal) {
    if (json) {
      terminal.result(
          Json.line(
              new Summary(
                  listing.items().length,
                  listing.items(),
                  apart.stream()
                      .map(
                          found ->
                              new Apart(
                                  found.name(),
                                  found.separation(),
                                  found.level().isEmpty() ? null : found.level(),
                                  found.inside(),
                                  found.outside()))
                      .toList())));
      return;
    }
    terminal.result(Phrases.count(listing.items().length, "item"));
    apart.stream()
        .limit(LISTED)
        .forEach(
            found ->
                terminal.result(
                    String.format(
                        Locale.ROOT,
                        "%-24s %.2f  %s",
                        found.name(),
                        found.separation(),
                        Findings.of(found))));
  }
}
