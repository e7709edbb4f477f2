package dev.latentlens.app.selection;

import java.util.Objects;
import java.util.function.IntUnaryOperator;
import javafx.collections.ObservableListBase;
import org.jspecify.annotations.Nullable;

/**
 * Whole numbers as a list for the controls, which boxes only those that they look at. Two of these
 * are equal only if they are one, so that a property never compares a million.
 */
final class Numbers extends ObservableListBase<Integer> {
  private final int size;
  private final IntUnaryOperator numberAt;

  Numbers(int size, IntUnaryOperator numberAt) {
    this.size = size;
    this.numberAt = numberAt;
  }

  @Override
  public Integer get(int index) {
    return numberAt.applyAsInt(Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
