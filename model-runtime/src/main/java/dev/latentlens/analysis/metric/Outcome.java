package dev.latentlens.analysis.metric;

import dev.latentlens.files.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a metric came to. Each of its measures is in one of the two maps.
 *
 * @param values all finite
 * @param reasons why the others have no value
 * @param advice that the result is no better than its baseline, and what to try
 */
public record Outcome(
    Map<String, Double> values,
    Map<String, String> reasons,
    @Nullable Table table,
    @Nullable String advice) {
  /**
   * The matrix behind a score, with a row for each dimension.
   *
   * @param factors what the columns are; if empty, they are the dimensions again
   * @param rows what the rows are, if they are not the dimensions
   */
  public record Table(String meaning, List<String> factors, double[][] values, List<String> rows) {
    public Table(String meaning, List<String> factors, double[][] values) {
      this(meaning, factors, values, List.of());
    }

    public Table {
      Json.require(meaning, "meaning");
      Json.require(factors, "factors");
      rows = rows == null ? List.of() : rows;
      Json.require(values, "values");
    }
  }

  public Outcome {
    Json.require(values, "values");
    Json.require(reasons, "reasons");
  }
}
