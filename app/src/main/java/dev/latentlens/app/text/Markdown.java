package dev.latentlens.app.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of a table for the docs. */
public final class Markdown {
  private Markdown() {}

  public static List<String> header(Stream<String> titles) {
    List<String> all = titles.toList();
    return List.of(row(all.stream()), "|" + "---|".repeat(all.size()));
  }

  public static String row(Stream<String> cells) {
    return cells
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }
}
