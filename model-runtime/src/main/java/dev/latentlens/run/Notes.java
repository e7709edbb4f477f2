package dev.latentlens.run;

import dev.latentlens.data.DataSpec;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the user has added to a run.
 *
 * @param dimensionNames by the dimension's number
 * @param data where the data is now, if it has moved
 */
public record Notes(Map<Integer, String> dimensionNames, @Nullable DataSpec data) {
  public static final Notes NONE = new Notes(Map.of(), null);

  public Notes {
    dimensionNames =
        dimensionNames == null
            ? Map.of()
            : Collections.unmodifiableMap(new TreeMap<>(dimensionNames));
  }

  /** Names a dimension; a blank name brings back its number. */
  public Notes withName(int dimension, String name) {
    Map<Integer, String> names = new TreeMap<>(dimensionNames);
    if (name.isBlank()) {
      names.remove(dimension);
    } else {
      names.put(dimension, name.strip());
    }
    return new Notes(names, data);
  }

  public Notes withData(DataSpec place) {
    return new Notes(dimensionNames, place);
  }
}
