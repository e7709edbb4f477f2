package dev.latentlens.app.scores;

import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.DataSpec;
import dev.latentlens.setting.Domain;
import dev.latentlens.training.sweep.Outcomes;
import dev.latentlens.viz.chart.Curves;
import dev.latentlens.viz.style.Palette;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows scores over seeds, in words and as a chart, for the window and the terminal alike. */
public final class SeedLines {
  private SeedLines() {}

  /**
   * Returns a row a group under a header: its settings, its count, and each headline score as mean
   * ± deviation.
   */
  public static List<List<String>> table(Outcomes outcomes) {
    List<String> scores = outcomes.headlines();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.of(outcomes.settings(), List.of("seeds"), scores).flatMap(List::stream).toList());
    for (Outcomes.Group group : outcomes.groups()) {
      rows.add(
          Stream.of(
                  List.copyOf(group.settings().values()),
                  List.of(
                      group.scored()
                          + (group.scored() < group.runs() ? " of " + group.runs() : "")),
                  scores.stream().map(score -> words(group.scores().get(score))).toList())
              .flatMap(List::stream)
              .toList());
    }
    return rows;
  }

  private static String words(Outcomes.@Nullable Spread spread) {
    return spread == null
        ? "–"
        : Phrases.score(spread.mean())
            + Optional.ofNullable(spread.deviation())
                .map(deviation -> " ± " + Phrases.score(deviation))
                .orElse("");
  }

  /**
   * Draws a score against a setting, with a line for each combination of the others and bars of one
   * deviation.
   */
  public static void draw(Curves chart, Outcomes outcomes, String score, String setting) {
    Function<Outcomes.Group, String> value = group -> group.settings().getOrDefault(setting, "");
    List<Outcomes.Group> groups =
        outcomes.groups().stream()
            .filter(group -> group.scores().containsKey(score) && !value.apply(group).isEmpty())
            .toList();
    List<String> values = groups.stream().map(value).distinct().toList();
    Domain.Decimals numbers = new Domain.Decimals(-Double.MAX_VALUE, Double.MAX_VALUE);
    boolean numeric = values.stream().allMatch(text -> numbers.parse(text).isPresent());
    ToDoubleFunction<Outcomes.Group> place =
        group ->
            numeric
                ? numbers.parse(value.apply(group)).orElseThrow()
                : values.indexOf(value.apply(group));
    Map<String, List<Outcomes.Group>> lines =
        groups.stream()
            .sorted(Comparator.comparingDouble(place))
            .collect(
                Collectors.groupingBy(
                    group -> title(group, setting), TreeMap::new, Collectors.toList()));
    List<Curves.Series> series = new ArrayList<>();
    lines.forEach(
        (title, points) -> {
          int colour = Palette.category(series.size() / 2, lines.size());
          List<Outcomes.Spread> spreads =
              points.stream()
                  .map(group -> Objects.requireNonNull(group.scores().get(score)))
                  .toList();
          series.add(
              new Curves.Series(
                  title,
                  points.stream().mapToDouble(place).toArray(),
                  spreads.stream().mapToDouble(Outcomes.Spread::mean).toArray(),
                  colour,
                  Curves.Pen.DOTTED));
          series.add(
              new Curves.Series(
                  title + " ± deviation",
                  points.stream()
                      .flatMapToDouble(
                          group -> DoubleStream.generate(() -> place.applyAsDouble(group)).limit(3))
                      .toArray(),
                  spreads.stream()
                      .flatMapToDouble(
                          spread ->
                              DoubleStream.of(-1, 1, Double.NaN)
                                  .map(
                                      side ->
                                          spread.mean()
                                              + side
                                                  * Objects.requireNonNullElse(
                                                      spread.deviation(), 0.0)))
                      .toArray(),
                  colour,
                  Curves.Pen.DASHED));
        });
    chart.setAxes(setting, score);
    chart.setCategories(numeric ? List.of() : values.stream().map(DataSpec::shortName).toList());
    chart.show(series);
  }

  private static String title(Outcomes.Group group, String setting) {
    String others =
        group.settings().entrySet().stream()
            .filter(entry -> !entry.getKey().equals(setting) && !entry.getValue().isEmpty())
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(", "));
    return others.isEmpty() ? "mean over seeds" : others;
  }
}
