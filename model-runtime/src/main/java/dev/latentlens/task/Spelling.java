package dev.latentlens.task;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Helps with a mistyped name. */
public final class Spelling {
  private Spelling() {}

  /**
   * Returns the known name that was typed, or else the only one that differs from it in case alone.
   */
  public static Optional<String> find(String typed, Collection<String> known) {
    List<String> alike = known.stream().filter(typed::equalsIgnoreCase).toList();
    return alike.contains(typed)
        ? Optional.of(typed)
        : alike.stream().filter(name -> alike.size() == 1).findFirst();
  }

  /** Returns the end of an error message: the name that was probably meant, or all the choices. */
  public static String hint(String typed, Collection<String> known) {
    return known.stream()
        .filter(name -> distance(typed, name) <= Math.max(1, name.length() / 4))
        .min(Comparator.comparingInt(name -> distance(typed, name)))
        .map(name -> " (did you mean \"" + name + "\"?)")
        .orElse(" (choose from " + String.join(", ", known) + ")");
  }

  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
