package dev.latentlens.model;

import java.util.List;

/** The capability of predicting the state that an action leads to. */
public interface Dynamics {
  List<String> actions();

  /** Returns the next state. Dimensions that the model says nothing about stay as they are. */
  float[] after(float[] state, int action);
}
