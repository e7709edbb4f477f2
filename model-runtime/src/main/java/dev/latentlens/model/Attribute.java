package dev.latentlens.model;

import dev.latentlens.data.Classes;
import dev.latentlens.data.Column;
import dev.latentlens.files.Json;
import dev.latentlens.setting.Domain;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column that a model was told about, as the model remembers it.
 *
 * @param numbers what a file of numbers holds for each value
 * @param commonest the index of the value that most items had
 */
public record Attribute(String name, List<String> values, List<Double> numbers, int commonest) {
  private static final Domain<Double> NUMBERS = new Domain.Decimals(-1e300, 1e300);

  public Attribute {
    Json.require(name, "name");
    Json.require(values, "values");
    Json.require(numbers, "numbers");
    if (values.size() < 2
        || numbers.size() != values.size()
        || commonest < 0
        || commonest >= values.size()) {
      throw new IllegalArgumentException("the attribute " + name + " has no proper values");
    }
  }

  public static Attribute of(Classes classes) {
    List<Double> spelt =
        classes.names().stream().flatMap(value -> NUMBERS.parse(value).stream()).toList();
    return new Attribute(
        classes.name(),
        classes.names(),
        spelt.size() == classes.size()
            ? spelt
            : IntStream.range(0, classes.size()).mapToObj(classes::value).toList(),
        classes.commonest());
  }

  public int size() {
    return values.size();
  }

  /** Finds a value by its name or else its number, or returns {@link Classes#MISSING}. */
  public int indexOf(String text) {
    if (values.contains(text)) {
      return values.indexOf(text);
    }
    double number = NUMBERS.parse(text).orElse(Double.NaN);
    return IntStream.range(0, size())
        .filter(
            i ->
                values.get(i).equalsIgnoreCase(text)
                    || Math.abs(numbers.get(i) - number) <= 1e-6 * Math.abs(number))
        .findFirst()
        .orElse(Classes.MISSING);
  }

  /** Returns the index of an item's value in a column, or {@link Classes#MISSING}. */
  public int indexIn(Column column, int item) {
    int index = indexOf(column.text(item));
    // A table reads a column of 0 and 1 as a flag, whatever the two were called.
    return index == Classes.MISSING && column.kind() == Column.Kind.FLAG
        ? indexOf(Double.toString(column.value(item)))
        : index;
  }
}
