package dev.latentlens.app.cli;

import dev.latentlens.app.window.Toolkit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javafx.scene.control.Label;
import javafx.stage.Window;

/** Starts the program as the launcher does, and prints when the window, then the plot, is up. */
final class StartupProbe {
  private StartupProbe() {}

  public static void main(String[] arguments) {
    Thread watcher =
        new Thread(
            () -> {
              await("window", () -> Window.getWindows().stream().anyMatch(Window::isShowing));
              await(
                  "plot",
                  () ->
                      Window.getWindows().stream()
                          .anyMatch(
                              window ->
                                  window.getScene().lookup("#coverage") instanceof Label label
                                      && !label.getText().isEmpty()));
              Runtime.getRuntime().halt(0);
            });
    watcher.setDaemon(true);
    watcher.start();
    Main.main(arguments);
  }

  private static void await(String event, BooleanSupplier condition) {
    while (true) {
      LockSupport.parkNanos(20_000_000);
      try {
        if (Toolkit.call(condition::getAsBoolean)) {
          System.out.println(event);
          return;
        }
      } catch (IllegalStateException toolkitNotUpYet) {
        // Ask again.
      }
    }
  }
}
