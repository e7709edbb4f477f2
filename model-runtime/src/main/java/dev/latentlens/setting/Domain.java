package dev.latentlens.setting;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The values that a setting can take. Its text completes "must be ...". */
public sealed interface Domain<T> {
  Optional<T> parse(String text);

  /** Reads decimal notation only, so neither "NaN" nor "1,5" is taken for something else. */
  private static Optional<BigDecimal> number(String text, double least, double most) {
    try {
      return Optional.of(new BigDecimal(text))
          .filter(value -> value.doubleValue() >= least && value.doubleValue() <= most);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** Whole numbers in a closed range. */
  record Integers(int least, int most) implements Domain<Integer> {
    @Override
    public Optional<Integer> parse(String text) {
      return number(text, least, most)
          .filter(value -> value.stripTrailingZeros().scale() <= 0)
          .map(BigDecimal::intValue);
    }

    @Override
    public String toString() {
      return "a whole number from " + least + " to " + most;
    }
  }

  /** Numbers in a closed range. */
  record Decimals(double least, double most) implements Domain<Double> {
    @Override
    public Optional<Double> parse(String text) {
      return number(text, least, most).map(BigDecimal::doubleValue);
    }

    @Override
    public String toString() {
      return "a number from " + Setting.text(least) + " to " + Setting.text(most);
    }
  }

  /** A list of words, in any letter case. */
  record Words(List<String> words) implements Domain<String> {
    @Override
    public Optional<String> parse(String text) {
      return words.stream().filter(text::equalsIgnoreCase).findFirst();
    }

    @Override
    public String toString() {
      return "one of " + String.join(", ", words);
    }
  }

  /** Any text, or a path. Empty means not set. */
  record Text(boolean path) implements Domain<String> {
    @Override
    public Optional<String> parse(String text) {
      return Optional.of(text).filter(value -> value.indexOf('\0') < 0);
    }

    @Override
    public String toString() {
      return path ? "a path" : "text";
    }
  }

  /** The name of one of the data's columns, or several with commas between. Empty means not set. */
  record ColumnNames(boolean several) implements Domain<String> {
    public static List<String> split(String text) {
      return Arrays.stream(text.split(","))
          .map(String::strip)
          .filter(name -> !name.isEmpty())
          .distinct()
          .toList();
    }

    @Override
    public Optional<String> parse(String text) {
      return Optional.of(text);
    }

    @Override
    public String toString() {
      return several ? "names of columns" : "the name of a column";
    }
  }
}
