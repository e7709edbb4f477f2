package dev.latentlens.task;

/** Where long work reports to. The terminal and the window each supply a front. */
@FunctionalInterface
public interface Progress {
  Progress NONE = (activity, done, total) -> {};

  /**
   * Reports how far the work is; a total of 0 means that it is not known.
   *
   * @throws CancellationException if the user has cancelled, which unwinds the work
   */
  void report(String activity, long done, long total);

  /** Tells the user of something that does not stop the work. */
  default void warn(String message) {}

  /** Returns this without the warnings, for a caller that says the same in its own way. */
  default Progress withoutWarnings() {
    return (activity, done, total) -> report(activity, done, total);
  }
}
