package dev.latentlens.data.codes;

import dev.latentlens.data.Columns;
import dev.latentlens.data.Matrix;
import dev.latentlens.data.ReadOptions;
import dev.latentlens.setting.Settings;
import dev.latentlens.task.Spelling;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides which of a wide table's numeric columns are the code. */
final class LatentColumns {
  private static final Pattern NUMBERED = Pattern.compile("(\\D*)\\d+\\W?");

  private LatentColumns() {}

  /**
   * Returns all but those that the option {@code factors} names. Without that option, a numbered
   * family such as z0, z1, z2 is the code if there is one.
   *
   * @param numeric the columns that hold numbers
   * @param whole tells whether a column holds only whole numbers
   */
  static List<Integer> choose(
      List<String> names, List<Integer> numeric, IntPredicate whole, Settings options)
      throws IOException {
    List<String> factors =
        Pattern.compile(",")
            .splitAsStream(options.get(ReadOptions.FACTORS))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .map(name -> Spelling.find(name, names).orElse(name))
            .toList();
    for (String factor : factors) {
      if (!names.contains(factor)) {
        throw new IOException("has no column \"" + factor + "\"" + Spelling.hint(factor, names));
      }
    }
    List<Integer> chosen =
        numeric.stream()
            .filter(
                c ->
                    !factors.contains(names.get(c))
                        && !(isBookkeeping(names.get(c)) && whole.test(c)))
            .toList();
    if (factors.isEmpty()) {
      List<Integer> family = family(names);
      chosen = family.size() >= 2 && family.stream().anyMatch(numeric::contains) ? family : chosen;
    }
    if (chosen.isEmpty()) {
      throw new IOException("has no numeric columns, and no column of lists of numbers");
    }
    return chosen;
  }

  private static boolean isBookkeeping(String name) {
    return Columns.isSerialName(name) || (Columns.isClassName(name) && !name.equalsIgnoreCase("y"));
  }

  private static List<Integer> family(List<String> names) {
    Map<String, List<Integer>> families = new LinkedHashMap<>();
    for (int c = 0; c < names.size(); c++) {
      Matcher name = NUMBERED.matcher(names.get(c));
      if (name.matches()) {
        families
            .computeIfAbsent(name.group(1).toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
            .add(c);
      }
    }
    // A spreadsheet may have moved the columns, or sorted z10 before z2.
    return families.values().stream()
        .max(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .stream()
        .sorted(Comparator.comparing(c -> new BigInteger(names.get(c).replaceAll("\\D", ""))))
        .toList();
  }

  static boolean isWhole(double[] values) {
    return Arrays.stream(values)
        .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
  }

  /** Lays columns of equal length side by side. */
  static Matrix matrix(List<double[]> columns) {
    int rows = columns.get(0).length;
    float[] values = new float[Math.multiplyExact(rows, columns.size())];
    for (int c = 0; c < columns.size(); c++) {
      for (int row = 0; row < rows; row++) {
        values[row * columns.size() + c] = (float) columns.get(c)[row];
      }
    }
    return new Matrix(rows, columns.size(), values);
  }
}
