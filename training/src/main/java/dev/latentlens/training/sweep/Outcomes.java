package dev.latentlens.training.sweep;

import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.analysis.metric.Metrics;
import dev.latentlens.analysis.metric.Outcome;
import dev.latentlens.training.TrainingConfig;
import dev.latentlens.training.method.CommonSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Runs with their settings and scores, and what those come to over seeds. */
public record Outcomes(List<Run> runs) {
  public static final String METHOD = "method";
  private static final String SEED = CommonSettings.SEED.name();

  /** One run. It has no scores unless it is finished. */
  public record Run(
      String name, Map<String, String> settings, String state, Map<String, Double> scores) {}

  /**
   * One score over some runs.
   *
   * @param deviation the sample standard deviation, which one run does not have
   */
  public record Spread(
      double mean, @Nullable Double deviation, double least, double most, int count) {
    public static Spread of(double[] values) {
      return new Spread(
          StatUtils.mean(values),
          values.length > 1 ? Math.sqrt(StatUtils.variance(values)) : null,
          StatUtils.min(values),
          StatUtils.max(values),
          values.length);
    }
  }

  /** The runs that differ only in their seed. {@code scored} of them have scores. */
  public record Group(
      Map<String, String> settings, int runs, int scored, Map<String, Spread> scores) {}

  /** Names a config's data, method, data options and settings alike. */
  public static Map<String, String> settingsOf(TrainingConfig config) {
    Map<String, String> all = new LinkedHashMap<>();
    all.put("data", config.data().source());
    config.data().options().forEach((name, value) -> all.put("data." + name, value));
    all.put(METHOD, config.method());
    all.putAll(config.given());
    return all;
  }

  /**
   * Lists the settings that tell runs apart, the seed last. Those that only follow the method do
   * not.
   */
  static List<String> varied(List<Map<String, String>> runs) {
    ToLongFunction<List<String>> kinds =
        keys ->
            runs.stream()
                .map(run -> keys.stream().map(key -> run.getOrDefault(key, "")).toList())
                .distinct()
                .count();
    return runs.stream()
        .flatMap(run -> run.keySet().stream())
        .distinct()
        .filter(
            key ->
                kinds.applyAsLong(List.of(METHOD, key))
                    > (key.equals(METHOD) ? 1 : kinds.applyAsLong(List.of(METHOD))))
        .sorted(Comparator.comparing(SEED::equals))
        .toList();
  }

  /** Lists those settings, but for the seed. */
  public List<String> settings() {
    return varied(runs.stream().map(Run::settings).toList()).stream()
        .filter(key -> !key.equals(SEED))
        .toList();
  }

  public List<String> scores() {
    return runs.stream().flatMap(run -> run.scores.keySet().stream()).distinct().toList();
  }

  /** Lists the first score of each metric, and any that belongs to none. */
  public List<String> headlines() {
    Set<String> lesser =
        Metrics.ALL.stream()
            .flatMap(
                metric ->
                    metric.measures(new Outcome(everyScore(), Map.of(), null, null)).stream()
                        .skip(1))
            .map(Measure::name)
            .collect(Collectors.toSet());
    return scores().stream().filter(score -> !lesser.contains(score)).toList();
  }

  private Map<String, Double> everyScore() {
    return scores().stream().collect(Collectors.toMap(score -> score, score -> 0.0));
  }

  public List<Group> groups() {
    List<String> keys = settings();
    Map<Map<String, String>, List<Run>> grouped = new LinkedHashMap<>();
    for (Run run : runs) {
      Map<String, String> own = new LinkedHashMap<>();
      keys.forEach(key -> own.put(key, run.settings.getOrDefault(key, "")));
      grouped.computeIfAbsent(own, unused -> new ArrayList<>()).add(run);
    }
    return grouped.entrySet().stream()
        .map(group -> summary(group.getKey(), group.getValue()))
        .toList();
  }

  private Group summary(Map<String, String> settings, List<Run> seeds) {
    Map<String, Spread> spreads = new LinkedHashMap<>();
    for (String score : scores()) {
      double[] values =
          seeds.stream()
              .mapToDouble(run -> run.scores.getOrDefault(score, Double.NaN))
              .filter(Double::isFinite)
              .toArray();
      if (values.length > 0) {
        spreads.put(score, Spread.of(values));
      }
    }
    return new Group(
        settings,
        seeds.size(),
        (int) seeds.stream().filter(run -> !run.scores.isEmpty()).count(),
        spreads);
  }

  /** Returns a row a run, under a header. */
  public List<List<Object>> runTable() {
    List<String> keys = Stream.concat(settings().stream(), Stream.of(SEED)).toList();
    List<List<Object>> rows =
        new ArrayList<>(List.of(row(Stream.of("run", "state"), keys.stream(), scores().stream())));
    runs.forEach(
        run ->
            rows.add(
                row(
                    Stream.of(run.name, run.state),
                    keys.stream().map(key -> run.settings.getOrDefault(key, "")),
                    scores().stream().map(score -> run.scores.getOrDefault(score, Double.NaN)))));
    return rows;
  }

  /** Returns a row a group, with each score's mean and standard deviation. */
  public List<List<Object>> groupTable() {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                row(
                    settings().stream(),
                    Stream.of("runs", "scored"),
                    scores().stream()
                        .flatMap(score -> Stream.of(score + "_mean", score + "_sd")))));
    for (Group group : groups()) {
      rows.add(
          row(
              group.settings.values().stream(),
              Stream.of(group.runs, group.scored),
              scores().stream()
                  .map(score -> Optional.ofNullable(group.scores.get(score)))
                  .flatMap(
                      spread -> Stream.of(spread.map(Spread::mean), spread.map(Spread::deviation)))
                  .map(value -> value.orElse(Double.NaN))));
    }
    return rows;
  }

  private static List<Object> row(Stream<?> first, Stream<?> second, Stream<?> third) {
    return Stream.<Object>concat(Stream.concat(first, second), third).toList();
  }
}
