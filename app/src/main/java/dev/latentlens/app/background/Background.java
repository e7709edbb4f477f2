package dev.latentlens.app.background;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Hands out {@link Lane}s, and knows when all of them are at rest. */
public final class Background {
  private final Executor ui;
  private final Consumer<Throwable> failures;
  private final AtomicInteger outstanding = new AtomicInteger();

  /**
   * Makes a source of lanes.
   *
   * @param ui runs results on the thread that owns the view models
   * @param failures hears, on that thread, of failures that nobody else asked for
   */
  public Background(Executor ui, Consumer<Throwable> failures) {
    this.ui = ui;
    this.failures = failures;
  }

  public Lane lane(String name) {
    return new Lane(name, this);
  }

  /** Tells whether no work is waiting, running or about to deliver its result. */
  public boolean isIdle() {
    return outstanding.get() == 0;
  }

  void fail(Throwable failure) {
    failures.accept(failure);
  }

  void run(Executor executor, Runnable work) {
    outstanding.incrementAndGet();
    executor.execute(
        () -> {
          try {
            work.run();
          } finally {
            outstanding.decrementAndGet();
          }
        });
  }

  void onUi(Runnable work) {
    run(ui, work);
  }
}
