package dev.latentlens.analysis.fit;

/**
 * Gives each row of a square table a column of its own, so that the chosen cells' sum is highest.
 */
public final class Assignment {
  /** The search goes through every set of columns. */
  public static final int MOST = 16;

  private Assignment() {}

  public static int[] best(double[][] table) {
    double[] sums = new double[1 << table.length];
    int[] lastColumn = new int[sums.length];
    for (int taken = 1; taken < sums.length; taken++) {
      double[] row = table[Integer.bitCount(taken) - 1];
      sums[taken] = Double.NEGATIVE_INFINITY;
      for (int column = 0; column < table.length; column++) {
        if ((taken >> column & 1) == 1 && sums[taken ^ 1 << column] + row[column] > sums[taken]) {
          sums[taken] = sums[taken ^ 1 << column] + row[column];
          lastColumn[taken] = column;
        }
      }
    }
    int[] columns = new int[table.length];
    for (int row = table.length - 1, taken = sums.length - 1; row >= 0; row--) {
      columns[row] = lastColumn[taken];
      taken ^= 1 << columns[row];
    }
    return columns;
  }
}
