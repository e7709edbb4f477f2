package dev.latentlens.training.worker;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** While this is open, Ctrl-C or a SIGTERM asks a run to save and stop, and waits for that. */
public final class Interruption implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 25;

  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  public Interruption(Runnable stop) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (!ended.isDone()) {
                    stop.run();
                    ended.completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS).join();
                  }
                }));
  }

  @Override
  public void close() {
    ended.complete(true);
  }
}
