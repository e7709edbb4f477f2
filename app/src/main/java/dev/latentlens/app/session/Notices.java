package dev.latentlens.app.session;

import dev.latentlens.task.BadInputException;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Messages for the user, which stay until they are dismissed. */
public final class Notices {
  private static final int MOST = 3;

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

  /** Words a failure for the user. One that is our own fault also leaves its trace on stderr. */
  public static String explain(Throwable failure) {
    if (failure instanceof BadInputException) {
      return BadInputException.reason(failure);
    }
    System.getLogger("dev.latentlens")
        .log(System.Logger.Level.ERROR, "Unexpected failure", failure);
    return "Something went wrong: " + BadInputException.reason(failure);
  }
}
