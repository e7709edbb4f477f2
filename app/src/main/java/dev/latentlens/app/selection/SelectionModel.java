package dev.latentlens.app.selection;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.selection.Listing;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/**
 * The selected items, or all of them if there is no selection, in the order that the user wants.
 */
final class SelectionModel {
  /** A column to sort by; an empty name keeps the dataset's order. */
  record Order(String column, boolean descending) {
    static final Order NATURAL = new Order("", false);
  }

  final RunSession session;
  final ObjectProperty<Order> order = new SimpleObjectProperty<>(Order.NATURAL);
  final ObjectProperty<Listing> listing = new SimpleObjectProperty<>(new Listing(new int[0]));

  /** The listing as a list for the controls. */
  final ObjectProperty<ObservableList<Integer>> items =
      new SimpleObjectProperty<>(FXCollections.emptyObservableList());

  private final Lane lane;
  private final ObservableValue<Boolean> showing;
  private List<?> asked = List.of();

  SelectionModel(RunSession session, Background background, ObservableValue<Boolean> showing) {
    this.session = session;
    this.showing = showing;
    lane = background.lane("listing");
    Parts.onChange(
        () -> {
          show(new Listing(new int[0]));
          order.set(Order.NATURAL);
        },
        session.dataset());
    Parts.onChange(() -> session.errors().need(order.get().column()), order);
    Parts.onChange(
        this::list,
        order,
        showing,
        session.dataset(),
        session.selection().items(),
        session.errors().column());
  }

  private void list() {
    Dataset dataset = session.dataset().get().orElse(null);
    if (dataset == null) {
      lane.cancel();
      asked = List.of();
      return;
    }
    BitSet selected = session.selection().items().get();
    Order by = order.get();
    Optional<Column> column =
        session.columns().stream().filter(found -> found.name().equals(by.column())).findFirst();
    List<?> request = List.of(dataset, selected, by, column);
    if (showing.getValue() && !request.equals(asked)) {
      asked = request;
      lane.submitSoon(
          job -> {
            Listing all =
                selected.isEmpty()
                    ? new Listing(IntStream.range(0, dataset.count()).toArray())
                    : Listing.of(selected);
            return column
                .map(key -> all.sorted(key, by.descending()))
                .orElseGet(() -> by.descending() ? all.reversed() : all);
          },
          this::show);
    }
  }

  private void show(Listing next) {
    listing.set(next);
    items.set(new Numbers(next.items().length, index -> next.items()[index]));
  }
}
