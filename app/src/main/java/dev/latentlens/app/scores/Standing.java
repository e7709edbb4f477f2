package dev.latentlens.app.scores;

import dev.latentlens.analysis.metric.Measure;
import dev.latentlens.scoring.Consensus;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A run's line in a table of scores, for the window and the terminal alike. */
public record Standing(String run, String method, Map<String, Double> scores) {
  /** The first columns of numbers: how well a run agrees with the others. */
  public static final List<Measure> AGREEMENTS =
      Arrays.stream(Consensus.Way.values()).map(Consensus.Way::measure).toList();

  public double score(Measure measure) {
    return scores.getOrDefault(measure.name(), Double.NaN);
  }

  /** Returns the lines under a header row. */
  public static List<List<Object>> table(List<Standing> lines, List<Measure> measures) {
    return Stream.concat(
            Stream.of(
                Stream.<Object>concat(
                        Stream.of("run", "method"), measures.stream().map(Measure::name))
                    .toList()),
            lines.stream()
                .map(
                    line ->
                        Stream.<Object>concat(
                                Stream.of(line.run, line.method),
                                measures.stream().map(line::score))
                            .toList()))
        .toList();
  }
}
