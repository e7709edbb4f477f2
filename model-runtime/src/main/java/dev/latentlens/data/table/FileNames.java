package dev.latentlens.data.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds the file that a cell names, whatever folders, slashes or letter case it was written with.
 */
public final class FileNames {
  /** No file has this name. */
  public static final int NONE = -1;

  /** Several files have this name. */
  public static final int SEVERAL = -2;

  private static final Pattern ENDING = Pattern.compile("\\.\\p{Alpha}\\p{Alnum}{1,3}$");

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> tails = new HashMap<>();

  /** Indexes paths that are relative and have forward slashes. */
  public FileNames(List<String> paths) {
    for (int item = 0; item < paths.size(); item++) {
      String path = Normalizer.normalize(paths.get(item), Normalizer.Form.NFC);
      exact.put(path, item);
      for (String tail : tails(path.toLowerCase(Locale.ROOT))) {
        // A spreadsheet turns the name 000017 into 17.
        for (String key :
            new HashSet<>(List.of(tail, stem(tail), stem(tail).replaceFirst("^0+(?=\\d+$)", "")))) {
          tails.merge(key, item, (first, second) -> SEVERAL);
        }
      }
    }
  }

  /** Tells whether some text ends as the name of a file does. */
  public static boolean hasEnding(String text) {
    return ENDING.matcher(text).find();
  }

  private static String stem(String path) {
    return ENDING.matcher(path).replaceFirst("");
  }

  /** Lists a path, then the same without its first folder, and so on. */
  private static List<String> tails(String path) {
    List<String> tails = new ArrayList<>(List.of(path));
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      tails.add(path.substring(slash + 1));
    }
    return tails;
  }

  /** Returns the item that a cell names, or {@link #NONE} or {@link #SEVERAL}. */
  public int find(String cell) {
    String path = cell.replace('\\', '/').replaceAll("/+", "/");
    Integer found = exact.get(path);
    if (found != null) {
      return found;
    }
    for (String tail : tails(path.toLowerCase(Locale.ROOT))) {
      found = tails.get(tail);
      if (found != null) {
        return found;
      }
    }
    return NONE;
  }

  /**
   * Returns the column that names the most files, or {@link #NONE}. Names with an ending count for
   * more, since small numbers can be classes as well as the stems of files.
   */
  public int keyAmong(List<List<String>> columns) {
    int best = NONE;
    long bestScore = 0;
    for (int c = 0; c < columns.size(); c++) {
      long score =
          columns.get(c).stream()
              .distinct()
              .mapToLong(cell -> find(cell) == NONE ? 0 : hasEnding(cell) ? 1000 : 1)
              .sum();
      if (score > bestScore) {
        best = c;
        bestScore = score;
      }
    }
    return best;
  }
}
