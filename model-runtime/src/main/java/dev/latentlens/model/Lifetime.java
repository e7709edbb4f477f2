package dev.latentlens.model;

import dev.latentlens.tensor.Scope;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/** Keeps a model's native memory from being freed while another thread is using it. */
public final class Lifetime {
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private boolean ended;

  /** Runs work in a {@link Scope} without gradients, or cancels it if the model is closed. */
  public <T> T evaluate(Supplier<T> work) {
    lock.readLock().lock();
    try {
      if (ended) {
        throw new CancellationException("the model was closed");
      }
      return Scope.evaluate(work);
    } finally {
      lock.readLock().unlock();
    }
  }

  public void end(Runnable freeing) {
    lock.writeLock().lock();
    try {
      if (!ended) {
        ended = true;
        freeing.run();
      }
    } finally {
      lock.writeLock().unlock();
    }
  }
}
