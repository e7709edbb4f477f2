package dev.latentlens.run;

import com.google.gson.annotations.SerializedName;
import dev.latentlens.files.Json;
import dev.latentlens.model.Attributes;

/**
 * A line through the latent space along which a column changes.
 *
 * @param lowName what the items at 0 are
 * @param highName what the items at 1 are
 * @param weights a unit vector
 * @param low the mean position along it of the first of those groups
 * @param high that of the second
 * @param accuracy how well it tells the groups apart, on held-out items
 * @param majorityRate what always naming the larger group would score
 * @param step the checkpoint whose codes it was found in
 */
public record SavedDirection(
    String name,
    String column,
    String lowName,
    String highName,
    Way way,
    double[] weights,
    double low,
    double high,
    double accuracy,
    double majorityRate,
    int step) {

  /** How a direction is found. */
  public enum Way {
    @SerializedName("means")
    MEANS,
    @SerializedName("probe")
    PROBE
  }

  public SavedDirection {
    Json.require(name, "name");
    Json.require(column, "column");
    Json.require(lowName, "low_name");
    Json.require(highName, "high_name");
    Json.require(way, "way");
    Json.require(weights, "weights");
  }

  /** Returns this under a name that none of a model's own attributes has. */
  public SavedDirection namedApartFrom(Attributes attributes) {
    return attributes.all().stream().noneMatch(attribute -> attribute.name().equals(name))
        ? this
        : new SavedDirection(
            name + " direction",
            column,
            lowName,
            highName,
            way,
            weights,
            low,
            high,
            accuracy,
            majorityRate,
            step);
  }
}
