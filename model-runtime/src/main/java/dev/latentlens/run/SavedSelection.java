package dev.latentlens.run;

import dev.latentlens.files.Json;
import java.util.Base64;
import java.util.BitSet;

/**
 * A set of items with a name.
 *
 * @param items a bit for each item of the run's data, lowest first, in base 64
 */
public record SavedSelection(String name, String items) {
  public SavedSelection {
    Json.require(name, "name");
    Json.require(items, "items");
    if (!items.equals(Base64.getEncoder().encodeToString(Base64.getDecoder().decode(items)))) {
      throw new IllegalArgumentException("the selection " + name + " is not in base 64");
    }
  }

  public static SavedSelection of(String name, BitSet items) {
    return new SavedSelection(
        name.strip(), Base64.getEncoder().encodeToString(items.toByteArray()));
  }

  /** Returns its items among the first {@code count}, since the data may have shrunk. */
  public BitSet among(int count) {
    return BitSet.valueOf(Base64.getDecoder().decode(items)).get(0, count);
  }
}
