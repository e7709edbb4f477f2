package dev.latentlens.viz.scatter;

import java.util.List;

/** A line over the points, through places that are each given as one value an axis. */
public record Stroke(Kind kind, List<double[]> places) {
  /** What a line stands for, which decides its look. */
  public enum Kind {
    /** Stops that the user chose. */
    PATH,
    /** Items in the order of time. It starts in a ring. */
    TRAIL,
    /** Where a code goes under something that is known. */
    CURVE,
    /** The same, beyond what the model was trained on. */
    BEYOND,
    ARROW,
    /** Two codes of one item. It ends in a ring. */
    LINK
  }
}
