package dev.latentlens.app.window;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;

/** Starts JavaFX, and lets the thread of a command work with it. */
public final class Toolkit {
  /**
   * Held so that its level stays set. JavaFX warns of running on the class path, which ND4J needs.
   */
  private static final Logger STARTUP_LOG = Logger.getLogger("javafx");

  private Toolkit() {}

  /** Starts JavaFX on the screen, or on one that exists only in memory. */
  public static void start(boolean headless) {
    if (headless) {
      Display.requireTextLayout();
      System.setProperty("glass.platform", "Monocle");
      System.setProperty("monocle.platform", "Headless");
      System.setProperty("prism.order", "sw");
      System.setProperty("headless.geometry", "1600x1000-32");
    }
    System.setProperty("prism.lcdtext", "false");
    STARTUP_LOG.setLevel(Level.SEVERE);
    try {
      Platform.startup(() -> {});
    } catch (IllegalStateException alreadyRunning) {
      return;
    } finally {
      STARTUP_LOG.setLevel(null);
    }
    Platform.setImplicitExit(false);
  }

  /** Runs something on the JavaFX thread and waits for its result. */
  public static <T> T call(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, Platform::runLater).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  public static void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /** Waits until a condition, asked on the JavaFX thread, holds. */
  public static void await(BooleanSupplier condition) throws InterruptedException {
    while (!call(condition::getAsBoolean)) {
      Thread.sleep(20);
    }
  }
}
