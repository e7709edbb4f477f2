package dev.latentlens.analysis.metric;

import dev.latentlens.task.BadInputException;

/** Says why a score has no value here. Its message completes "does not apply: ...". */
public final class Inapplicable extends BadInputException {
  private static final long serialVersionUID = 1L;

  public Inapplicable(String reason) {
    super(reason);
  }
}
