package dev.latentlens.task;

import java.util.function.Consumer;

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

  /** Says what is about to be done, where the user would want to know. */
  default void note(String message) {}

  /** Returns this with its warnings sent elsewhere. */
  default Progress warningTo(Consumer<String> listener) {
    Progress inner = this;
    return new Progress() {
      @Override
      public void report(String activity, long done, long total) {
        inner.report(activity, done, total);
      }

      @Override
      public void warn(String message) {
        listener.accept(message);
      }

      @Override
      public void note(String message) {
        inner.note(message);
      }
    };
  }

  /** Returns this without the warnings, for a caller that says the same in its own way. */
  default Progress withoutWarnings() {
    return warningTo(message -> {});
  }
}
