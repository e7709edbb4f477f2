package dev.latentlens.app.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;

/** Earlier and undone states. Changes that follow each other closely, as in a drag, are one. */
final class UndoHistory<T> {
  private static final int MOST = 200;
  private static final long PAUSE_NANOS = 500_000_000;

  private final Deque<T> earlier = new ArrayDeque<>();
  private final Deque<T> undone = new ArrayDeque<>();
  private final BooleanProperty canUndo = new SimpleBooleanProperty();
  private final BooleanProperty canRedo = new SimpleBooleanProperty();
  private OptionalLong lastChange = OptionalLong.empty();

  ReadOnlyBooleanProperty canUndo() {
    return canUndo;
  }

  ReadOnlyBooleanProperty canRedo() {
    return canRedo;
  }

  /**
   * Takes the state before a change. One that is not {@code gradual} is always a step of its own.
   */
  void record(T before, boolean gradual) {
    long now = System.nanoTime();
    if (!gradual || lastChange.isEmpty() || now - lastChange.getAsLong() > PAUSE_NANOS) {
      earlier.push(before);
      if (earlier.size() > MOST) {
        earlier.removeLast();
      }
    }
    undone.clear();
    settle(gradual ? OptionalLong.of(now) : OptionalLong.empty());
  }

  Optional<T> undo(T current) {
    return move(earlier, undone, current);
  }

  Optional<T> redo(T current) {
    return move(undone, earlier, current);
  }

  void clear() {
    earlier.clear();
    undone.clear();
    settle(OptionalLong.empty());
  }

  private Optional<T> move(Deque<T> from, Deque<T> to, T current) {
    Optional<T> found = Optional.ofNullable(from.poll());
    found.ifPresent(unused -> to.push(current));
    settle(OptionalLong.empty());
    return found;
  }

  private void settle(OptionalLong change) {
    lastChange = change;
    canUndo.set(!earlier.isEmpty());
    canRedo.set(!undone.isEmpty());
  }
}
