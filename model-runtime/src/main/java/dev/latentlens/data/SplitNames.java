package dev.latentlens.data;

import dev.latentlens.task.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The values of the split column, and the other words that people use for them. */
public final class SplitNames {
  public static final String TRAIN = "train";
  public static final String VALIDATION = "validation";
  public static final String TEST = "test";

  public static final List<String> ALL = List.of(TRAIN, VALIDATION, TEST);

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[-_./ ]");

  private SplitNames() {}

  /** Returns one of the three names, or an empty string if the word is none of them. */
  public static String standard(String word) {
    return switch (word.strip().toLowerCase(Locale.ROOT)) {
      case "train", "training" -> TRAIN;
      case "validation", "val", "valid", "dev" -> VALIDATION;
      case "test", "testing", "t10k" -> TEST;
      default -> "";
    };
  }

  /** Keeps the rows whose items the split column, if there is one, puts in a part. */
  public static int[] select(
      String part, List<Column> columns, int[] rows, IntUnaryOperator itemOfRow) {
    return columns.stream()
        .filter(column -> column.name().equals(Column.SPLIT))
        .findFirst()
        .map(
            split ->
                Arrays.stream(rows)
                    .filter(row -> standard(split.text(itemOfRow.applyAsInt(row))).equals(part))
                    .toArray())
        .orElse(new int[0]);
  }

  /**
   * Returns the split of items that are in random order: eight tenths, and then one for validation
   * and one for the test.
   */
  public static Column byPlace(int count) {
    return new Column(
        Column.SPLIT,
        Column.Kind.CATEGORY,
        ALL,
        count,
        item -> Math.max(0, 10L * item / count - 7));
  }

  /**
   * Returns up to so many random items, ascending: of the data's test part, with its validation
   * part if that is too small, or else of all.
   */
  public static int[] heldOut(List<Column> columns, int count, int most) {
    int[] all = IntStream.range(0, count).toArray();
    int[] test = select(TEST, columns, all, item -> item);
    int[] both =
        IntStream.concat(
                Arrays.stream(test), Arrays.stream(select(VALIDATION, columns, all, item -> item)))
            .sorted()
            .toArray();
    int[] pool = test.length >= most ? test : both.length > 0 ? both : all;
    return Arrays.stream(Seeds.sample(pool.length, most)).map(row -> pool[row]).toArray();
  }

  /** Returns the part that a name such as "x_train" mentions, or an empty string. */
  public static String within(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .map(SplitNames::standard)
        .filter(part -> !part.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Returns such a name without that word. */
  public static String without(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .filter(word -> standard(word).isEmpty())
        .collect(Collectors.joining("_"));
  }
}
