package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import java.util.Arrays;

/**
 * The codes of some or all of a dataset's items.
 *
 * @param items the item in each row, ascending
 * @param kl each dimension's mean KL divergence, for a model with a posterior; otherwise empty
 */
public record Codes(int[] items, Matrix values, float[] kl) {
  /** Returns an item's row, or a negative number if it has not been encoded. */
  public int rowOf(int item) {
    return Arrays.binarySearch(items, item);
  }
}
