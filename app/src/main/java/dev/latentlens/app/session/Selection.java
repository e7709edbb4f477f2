package dev.latentlens.app.session;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.selection.Filters;
import dev.latentlens.viz.style.Merge;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;

/** The set of items that every view highlights. */
public final class Selection {
  private final ObjectProperty<BitSet> items = new SimpleObjectProperty<>(new BitSet());
  private final BooleanProperty hidesRest = new SimpleBooleanProperty();
  private final IntegerProperty choices = new SimpleIntegerProperty();
  private final Supplier<Optional<Filters>> filters;
  private final Lane lane;

  private int clearings;

  Selection(Supplier<Optional<Filters>> filters, Background background) {
    this.filters = filters;
    lane = background.lane("selection");
  }

  /**
   * Returns a bit for each selected item. None are set if there is no selection. Never change it.
   */
  public ReadOnlyObjectProperty<BitSet> items() {
    return items;
  }

  /** Tells whether plots leave the other items out, and do not just dim them. */
  public BooleanProperty hidesRest() {
    return hidesRest;
  }

  /** Counts the user's choices, including those that changed nothing. */
  public ReadOnlyIntegerProperty choices() {
    return choices;
  }

  public boolean isEmpty() {
    return items.get().isEmpty();
  }

  public void set(BitSet next) {
    items.set(next);
  }

  public void clear() {
    clearings++;
    items.set(new BitSet());
  }

  /** Selects the items that lie in a range of a dimension. */
  public void brush(int dimension, double low, double high, Merge merge) {
    filters.get().ifPresent(now -> choose(() -> now.between(dimension, low, high), merge));
  }

  /** Selects the items in some rows of a space. Hidden ones cannot be caught. */
  public void enclose(Space drawn, Supplier<BitSet> rows, Merge merge) {
    choose(() -> drawn.codes().itemsOf(rows.get()), hidesRest.get() ? Merge.NARROW : merge);
  }

  /** Works a set out in the background, and then merges it in. Choices apply in order. */
  public void choose(Supplier<BitSet> finder, Merge merge) {
    int since = clearings;
    lane.each(
        finder,
        found -> {
          if (since == clearings) {
            BitSet next = (BitSet) found.clone();
            if (merge == Merge.ADD) {
              next.or(items.get());
            } else if (merge == Merge.NARROW && !isEmpty()) {
              next.and(items.get());
            }
            items.set(next);
            choices.set(choices.get() + 1);
          }
        });
  }
}
