package dev.latentlens.data.cube;

import dev.latentlens.data.array.ArrayFile;
import dev.latentlens.data.array.StoredArray;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the variables of an array file by the names that the community gives them. */
record Variables(ArrayFile file) {
  /** Returns the first that there is of some names in lower case, given with | between them. */
  Optional<StoredArray> numeric(String names) {
    return all(names).filter(array -> array.type().isNumeric() && array.size() > 0).findFirst();
  }

  private Stream<StoredArray> all(String names) {
    return Pattern.compile("\\|")
        .splitAsStream(names)
        .flatMap(
            name -> file.arrays().stream().filter(array -> array.name().equalsIgnoreCase(name)));
  }

  /** Returns a variable's values, or none. */
  double[] values(String names) throws IOException {
    Optional<StoredArray> array = numeric(names);
    return array.isPresent() ? array.get().doubles() : new double[0];
  }

  /** Returns a single number, or 0. */
  double scalar(String names) throws IOException {
    double[] values = values(names);
    return values.length == 1 ? values[0] : 0;
  }

  /** Returns which of the sensor's bands were kept, counted from 0, or none. */
  int[] sensorBands() throws IOException {
    return Arrays.stream(values("slectbands|slctbnds|selectedbands"))
        .mapToInt(band -> (int) band - 1)
        .toArray();
  }

  /** Returns the names of so many materials, without a number in front. */
  List<String> materials(int count) throws IOException {
    Optional<StoredArray> texts =
        all("cood|names|labels|materials").filter(array -> array.type().isText()).findFirst();
    List<String> names =
        (texts.isPresent() ? texts.get().texts() : List.<String>of())
            .stream().map(name -> name.strip().replaceFirst("^#?\\d+[-.\\s]+(?=\\D)", "")).toList();
    return names.size() == count ? Bundles.distinct(names) : Bundles.numbered(count);
  }
}
