package dev.latentlens.builtin;

import dev.latentlens.data.DataOptions;
import dev.latentlens.data.Dataset;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Spelling;
import java.util.List;
import java.util.function.Function;

/** The list of generated datasets. */
public final class Builtins {
  public static final String PREFIX = "builtin:";

  /** A generated dataset and what it shows. */
  public record Entry(String source, String description, Function<DataOptions, Dataset> opener) {}

  public static final List<Entry> ALL =
      List.of(
          new Entry(
              Rooms.SOURCE, "An object in a coloured room, with six known factors", Rooms::new));

  private Builtins() {}

  public static Dataset open(String source, DataOptions options) {
    return ALL.stream()
        .filter(entry -> entry.source().equals(source))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no dataset "
                        + source
                        + Spelling.hint(source, ALL.stream().map(Entry::source).toList())))
        .opener()
        .apply(options);
  }
}
