package dev.latentlens.model;

/** The capability of encoding the second view of an item as well. */
public interface TwoViews {
  /** Returns this model as it takes that view. It shares the weights, and is not to be closed. */
  Model ofSecondView();
}
