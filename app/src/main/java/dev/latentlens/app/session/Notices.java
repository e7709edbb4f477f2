package dev.latentlens.app.session;

import dev.latentlens.task.BadInputException;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Messages for the user, which stay until they are dismissed. */
public final class Notices {
  private static final int MOST = 3;
  private static volatile Consumer<Throwable> ownFaults = Notices::print;

  private final ObservableList<String> messages = FXCollections.observableArrayList();

  public ObservableList<String> messages() {
    return messages;
  }

  public void add(String message) {
    if (!messages.contains(message)) {
      messages.add(message);
      messages.remove(0, Math.max(0, messages.size() - MOST));
    }
  }

  public void add(Throwable failure) {
    add(explain(failure));
  }

  /**
   * Names who hears of failures that are our own fault. Like an uncaught one's handler, that is one
   * for the process.
   */
  public static void sendOwnFaultsTo(Consumer<Throwable> listener) {
    ownFaults = listener;
  }

  public static void print(Throwable failure) {
    System.getLogger("dev.latentlens")
        .log(System.Logger.Level.ERROR, "Unexpected failure", failure);
  }

  /** Words a failure for the user. One that is our own fault is also passed on. */
  public static String explain(Throwable failure) {
    if (failure instanceof BadInputException) {
      return BadInputException.reason(failure);
    }
    ownFaults.accept(failure);
    return "Something went wrong: " + BadInputException.reason(failure);
  }
}
