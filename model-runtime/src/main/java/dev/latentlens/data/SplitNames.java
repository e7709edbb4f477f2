package dev.latentlens.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
