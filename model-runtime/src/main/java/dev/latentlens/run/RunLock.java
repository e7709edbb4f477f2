package dev.latentlens.run;

import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The right to train a run. The system takes it back when its holder dies, however that happens.
 */
public final class RunLock implements AutoCloseable {
  /** On POSIX, closing any handle to a file drops the process's lock, so we never probe our own. */
  private static final Set<Path> HELD_HERE = new HashSet<>();

  private final Path file;
  private final FileChannel channel;

  private RunLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  public static RunLock acquire(RunFolder run) {
    try {
      Path file = fileOf(run);
      // A window that looks in holds the lock for an instant.
      for (int attempt = 0; attempt < 20; attempt++) {
        RunLock lock = tryAcquire(file);
        if (lock != null) {
          return lock;
        }
        LockSupport.parkNanos(25_000_000);
      }
    } catch (IOException e) {
      throw BadInputException.at(run.path(), e);
    }
    throw new BadInputException(run.path() + ": another process is training this run");
  }

  private static synchronized @Nullable RunLock tryAcquire(Path file) throws IOException {
    if (HELD_HERE.contains(file)) {
      return null;
    }
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      return null;
    }
    HELD_HERE.add(file);
    return new RunLock(file, channel);
  }

  static synchronized boolean isHeld(RunFolder run) {
    try {
      Path file = fileOf(run);
      if (HELD_HERE.contains(file)) {
        return true;
      }
      try (FileChannel channel = FileChannel.open(file)) {
        return channel.tryLock(0, Long.MAX_VALUE, true) == null;
      }
    } catch (IOException neverLocked) {
      return false;
    }
  }

  private static Path fileOf(RunFolder run) throws IOException {
    return run.path().toRealPath().resolve("lock");
  }

  @Override
  public void close() {
    synchronized (RunLock.class) {
      HELD_HERE.remove(file);
      try {
        channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
