package dev.latentlens.training.loop;

/** A loss or a weight is no longer a usable number. */
public final class DivergedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DivergedException(String what, int step) {
    super(what + " at step " + step + "; a lower learning_rate usually cures that");
  }
}
