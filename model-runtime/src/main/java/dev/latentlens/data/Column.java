package dev.latentlens.data;

import com.google.gson.annotations.SerializedName;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One fact about every item: a class, an attribute, a true factor, a file name. Each value is a
 * number, NaN when missing: the index of a level for categories and text, and 0 or 1 for flags.
 */
public final class Column {
  /** The class taken from folder names or a labels file. */
  public static final String LABEL = "label";

  /** A picture's file, relative to the dataset's folder. */
  public static final String PATH = "path";

  /** The part of the data that an item was published in: train, validation or test. */
  public static final String SPLIT = "split";

  /** What a column's values mean. */
  public enum Kind {
    @SerializedName("category")
    CATEGORY,
    @SerializedName("number")
    NUMBER,
    @SerializedName("flag")
    FLAG,
    @SerializedName("text")
    TEXT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String name;
  private final Kind kind;
  private final List<String> levels;
  private final int count;
  private final IntToDoubleFunction values;

  private final boolean numbered;
  private @Nullable Classes classes;

  public Column(
      String name, Kind kind, List<String> levels, int count, IntToDoubleFunction values) {
    this(name, kind, levels, count, values, false);
  }

  Column(
      String name,
      Kind kind,
      List<String> levels,
      int count,
      IntToDoubleFunction values,
      boolean numbered) {
    this.numbered = numbered;
    this.name = name;
    this.kind = kind;
    this.levels = kind == Kind.FLAG ? List.of("no", "yes") : List.copyOf(levels);
    this.count = count;
    this.values = values;
  }

  public static Column numbers(String name, double[] values) {
    return new Column(name, Kind.NUMBER, List.of(), values.length, i -> values[i]);
  }

  /** Builds a column of flags, in which any number but 0 and NaN is true. */
  public static Column flags(String name, double[] values) {
    return new Column(
        name,
        Kind.FLAG,
        List.of(),
        values.length,
        i -> Double.isNaN(values[i]) ? Double.NaN : values[i] == 0 ? 0 : 1);
  }

  /** Builds a category whose classes were published as 0, 1, 2 and so on, and have names too. */
  public static Column numbered(
      String name, List<String> levels, int count, IntToDoubleFunction values) {
    return new Column(name, Kind.CATEGORY, levels, count, values, true);
  }

  /** Builds a category or text column; an empty string is a missing value. */
  public static Column ofStrings(String name, Kind kind, List<String> values) {
    List<String> levels =
        values.stream()
            .filter(value -> !value.isEmpty())
            .distinct()
            .sorted(NaturalOrder::compare)
            .toList();
    Map<String, Integer> indices = new HashMap<>();
    levels.forEach(level -> indices.put(level, indices.size()));
    int[] codes = values.stream().mapToInt(value -> indices.getOrDefault(value, -1)).toArray();
    return new Column(name, kind, levels, codes.length, i -> codes[i] < 0 ? Double.NaN : codes[i]);
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the names of the values; a number column has none. */
  public List<String> levels() {
    return levels;
  }

  public int count() {
    return count;
  }

  public double value(int item) {
    return values.applyAsDouble(item);
  }

  /** Returns a value as text that reads back exactly, or an empty string if it is missing. */
  public String text(int item) {
    double value = value(item);
    if (Double.isNaN(value)) {
      return "";
    } else if (kind != Kind.NUMBER) {
      return levels.get((int) value);
    }
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  public float[] values(int[] items) {
    float[] result = new float[items.length];
    for (int i = 0; i < items.length; i++) {
      result[i] = (float) value(items[i]);
    }
    return result;
  }

  /** Tells whether an array of this column should hold the classes' numbers, not their names. */
  public boolean isNumbered() {
    return numbered;
  }

  /** Returns this as classes, which takes one pass over it the first time. */
  public synchronized Classes classes() {
    if (classes == null) {
      classes = new Classes(this);
    }
    return classes;
  }

  public Column renamed(String newName) {
    return new Column(newName, kind, levels, count, values, numbered);
  }

  /** Returns a column whose row {@code i} is this one's {@code source(i)}; if negative, missing. */
  public Column rearranged(int newCount, IntUnaryOperator source) {
    return new Column(
        name,
        kind,
        levels,
        newCount,
        row -> source.applyAsInt(row) < 0 ? Double.NaN : value(source.applyAsInt(row)),
        numbered);
  }

  /** Keeps the given items, and the levels that occur among them. */
  public Column select(int[] items) {
    if (kind == Kind.NUMBER || kind == Kind.FLAG || numbered) {
      return rearranged(items.length, i -> items[i]);
    }
    return ofStrings(name, kind, Arrays.stream(items).mapToObj(this::text).toList());
  }
}
