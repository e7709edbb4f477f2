package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The codes of some or all of a dataset's items.
 *
 * @param items the item in each row, ascending
 * @param kl each dimension's mean KL divergence, for a model with a posterior; otherwise empty
 */
public record Codes(int[] items, Matrix values, float[] kl) {
  /** Returns codes as other programs are given them: a frozen encoder's as its own embeddings. */
  public static Matrix exported(Model model, Matrix codes) {
    return model.as(FrozenEncoder.class).map(frozen -> frozen.embeddingsOf(codes)).orElse(codes);
  }

  /** Returns an item's row, or a negative number if it has not been encoded. */
  public int rowOf(int item) {
    return Arrays.binarySearch(items, item);
  }

  /** Returns the items in some rows. */
  public BitSet itemsOf(BitSet rows) {
    if (isIdentity()) {
      return rows;
    }
    BitSet found = new BitSet();
    rows.stream().forEach(row -> found.set(items[row]));
    return found;
  }

  /** Returns the rows of those of some items that have been encoded. */
  public BitSet rowsOf(BitSet wanted) {
    if (isIdentity()) {
      return wanted.get(0, items.length);
    }
    BitSet rows = new BitSet();
    IntStream.range(0, items.length).filter(row -> wanted.get(items[row])).forEach(rows::set);
    return rows;
  }

  private boolean isIdentity() {
    return items[items.length - 1] == items.length - 1;
  }
}
