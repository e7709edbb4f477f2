package dev.latentlens.app.background;

import dev.latentlens.task.Progress;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/**
 * One thread for one kind of work, where the latest request wins. Call it from the JavaFX thread;
 * results come back there.
 */
public final class Lane {
  /** How far the running work says it is; the fraction is negative if it does not know. */
  public record Activity(String text, double fraction) {
    public static final Activity NONE = new Activity("", 0);
  }

  /** What running work can do: report progress, which throws once it is stale, and publish. */
  public interface Job extends Progress {
    /** Runs something on the JavaFX thread, unless the work has become stale by then. */
    void publish(Runnable update);

    /** Names what to do instead if the result is dropped, such as freeing it. */
    void unlessDelivered(Runnable disposal);
  }

  private static final long MOMENT_NANOS = 120_000_000;

  private final Background background;
  private final Executor thread;
  private final ReadOnlyObjectWrapper<Activity> activity =
      new ReadOnlyObjectWrapper<>(Activity.NONE);
  private final AtomicLong latest = new AtomicLong();
  private Consumer<String> warnings = message -> {};
  private long cancelledUpTo;

  Lane(String name, Background background) {
    this.background = background;
    // The thread ends when idle, so a lane needs no closing.
    thread =
        new ThreadPoolExecutor(
            0,
            1,
            60,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread made = new Thread(work, name);
              made.setDaemon(true);
              return made;
            });
  }

  public Lane warningTo(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  public ReadOnlyObjectProperty<Activity> activity() {
    return activity.getReadOnlyProperty();
  }

  /** Replaces whatever was asked before, whose result is dropped. */
  public <T> void submit(Function<Job, T> work, Consumer<T> result) {
    submit(work, result, background::fail);
  }

  public <T> void submit(Function<Job, T> work, Consumer<T> result, Consumer<Throwable> failure) {
    cancel();
    start(work, result, failure);
  }

  /** Does the same after a moment, which leaves the cores to the picture that is being watched. */
  public <T> void submitSoon(Function<Job, T> work, Consumer<T> result) {
    long due = System.nanoTime() + MOMENT_NANOS;
    submit(
        job -> {
          LockSupport.parkNanos(due - System.nanoTime());
          job.report("", 0, 0);
          return work.apply(job);
        },
        result);
  }

  /**
   * Replaces work that has not begun, but lets running work deliver. Under a steady stream of
   * requests, such as a drag, dropping those results too would show nothing until it ended.
   */
  public <T> void follow(Function<Job, T> work, Consumer<T> result) {
    start(work, result, background::fail);
  }

  public void cancel() {
    cancelledUpTo = latest.incrementAndGet();
    activity.set(Activity.NONE);
  }

  /** Runs work that nothing replaces, after whatever is running. */
  public void always(Runnable work) {
    background.run(
        thread,
        () -> {
          try {
            work.run();
          } catch (RuntimeException | Error failure) {
            background.onUi(() -> background.fail(failure));
          }
        });
  }

  /** Runs one of many small pieces of work, none of which replaces another. */
  public <T> void each(Supplier<T> work, Consumer<T> result) {
    always(
        () -> {
          T value = work.get();
          background.onUi(() -> result.accept(value));
        });
  }

  private <T> void start(Function<Job, T> work, Consumer<T> result, Consumer<Throwable> failure) {
    Ticket ticket = new Ticket(latest.incrementAndGet());
    background.run(
        thread,
        () -> {
          if (ticket.number != latest.get()) {
            return;
          }
          try {
            T value = work.apply(ticket);
            ticket.finish(() -> result.accept(value));
          } catch (CancellationException stale) {
            ticket.finish(() -> {});
          } catch (RuntimeException | Error e) {
            ticket.finish(() -> failure.accept(e));
          }
        });
  }

  private final class Ticket implements Job {
    private final long number;
    private long lastReport = System.nanoTime();
    private Runnable disposal = () -> {};

    Ticket(long number) {
      this.number = number;
    }

    @Override
    public void report(String text, long done, long total) {
      if (number != latest.get()) {
        throw new CancellationException();
      }
      if (System.nanoTime() - lastReport > 150_000_000) {
        lastReport = System.nanoTime();
        publish(() -> activity.set(new Activity(text, total > 0 ? (double) done / total : -1)));
      }
    }

    @Override
    public void warn(String message) {
      publish(() -> warnings.accept(message));
    }

    @Override
    public void publish(Runnable update) {
      background.onUi(
          () -> {
            if (number > cancelledUpTo) {
              update.run();
            }
          });
    }

    @Override
    public void unlessDelivered(Runnable next) {
      disposal = next;
    }

    void finish(Runnable delivery) {
      background.onUi(
          () -> {
            if (number > cancelledUpTo) {
              activity.set(Activity.NONE);
              delivery.run();
            } else {
              always(disposal);
            }
          });
    }
  }
}
