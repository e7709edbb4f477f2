package dev.latentlens.data;

import java.util.Locale;

/** The values of the split column, and the other words that people use for them. */
public final class SplitNames {
  public static final String TRAIN = "train";
  public static final String VALIDATION = "validation";
  public static final String TEST = "test";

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
}
