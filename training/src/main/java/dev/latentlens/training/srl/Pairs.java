package dev.latentlens.training.srl;

import dev.latentlens.tensor.Tensor;
import java.util.function.Supplier;

/** Pairs of rows of a batch. */
record Pairs(int[] first, int[] second) {
  /** Returns the squared distance between the rows of each pair. */
  Tensor squaredGaps(Tensor rows) {
    return rows.rows(first).minus(rows.rows(second)).square().sum(1);
  }

  /** Returns the mean of a value for each pair, or 0 if there is none. */
  Tensor mean(Supplier<Tensor> values) {
    return first.length == 0 ? Tensor.scalar(0) : values.get().mean();
  }
}
