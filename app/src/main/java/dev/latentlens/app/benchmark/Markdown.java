package dev.latentlens.app.benchmark;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of a table for the docs. */
final class Markdown {
  private Markdown() {}

  static List<String> header(Stream<String> titles) {
    List<String> all = titles.toList();
    return List.of(row(all.stream()), "|" + "---|".repeat(all.size()));
  }

  static String row(Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| ", " |"));
  }
}
