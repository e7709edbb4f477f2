package dev.latentlens.nn;

import java.util.SplittableRandom;

/** Whether a network is being trained, which decides what dropout and batch norm do. */
public sealed interface Mode {
  Mode INFERENCE = new Inference();

  /** Nothing is dropped, and batch norm uses its running statistics. */
  record Inference() implements Mode {}

  /** Dropout draws from {@code random}. Batch norm uses the batch's statistics, and tracks them. */
  record Training(SplittableRandom random) implements Mode {}
}
