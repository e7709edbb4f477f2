package dev.latentlens.model;

import dev.latentlens.data.Matrix;
import dev.latentlens.sequence.SequencePlan;

/** The capability of moving codes along learned transformations. */
public interface Flows {
  SequencePlan plan();

  /** Tells whether the flows were learned without their names, and so are in no known order. */
  boolean isInferred();

  /** Returns codes after the step along a flow that ends at a time, which counts from 1. */
  Matrix stepped(Matrix codes, int flow, int time);

  /** Returns codes after the first so many steps of a flow. */
  default Matrix after(Matrix codes, int flow, int steps) {
    Matrix moved = codes;
    for (int time = 1; time <= steps; time++) {
      moved = stepped(moved, flow, time);
    }
    return moved;
  }
}
