package dev.latentlens.model;

import dev.latentlens.sequence.SequencePlan;
import dev.latentlens.data.Matrix;

/** The capability of moving codes along learned transformations. */
public interface Flows {
  SequencePlan plan();

  /** Tells whether the flows were learned without their names, and so are in no known order. */
  boolean isInferred();

  /** Returns how far a flow moves each code in the step that ends at a time, which counts from 1. */
  Matrix velocities(Matrix codes, int flow, double time);
}
