package dev.latentlens.app.selection;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.StackPane;

/** The listed items with their columns. A click on a header sorts them in the background. */
final class ItemTable extends StackPane {
  private final SelectionModel model;
  private final TableView<Integer> table =
      Parts.named("selection-table", Parts.styled(new TableView<>(), "dense", "edge-to-edge"));
  private Map<String, Column> columns = Map.of();
  private boolean updating;

  ItemTable(SelectionModel model) {
    this.model = model;
    RunSession session = model.session;
    table.setAccessibleText("The selected items");
    table.setFixedCellSize(24);
    table.setPlaceholder(new Label());
    table.setSortPolicy(
        unused -> {
          if (!updating) {
            model.order.set(
                table.getSortOrder().stream()
                    .findFirst()
                    .map(
                        header ->
                            new SelectionModel.Order(
                                (String) header.getUserData(),
                                header.getSortType() == TableColumn.SortType.DESCENDING))
                    .orElse(SelectionModel.Order.NATURAL));
          }
          return true;
        });
    table
        .getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null && !updating) {
                session.focus().select(now);
              }
            });
    getChildren().add(table);
    Parts.onChange(this::update, model.items, session.errors().column());
    update();
  }

  private void update() {
    updating = true;
    Map<String, Column> next = new LinkedHashMap<>();
    model.session.columns().forEach(column -> next.put(column.name(), column));
    boolean same =
        List.copyOf(next.keySet()).equals(List.copyOf(columns.keySet()))
            && !table.getColumns().isEmpty();
    columns = next;
    if (!same) {
      table
          .getColumns()
          .setAll(Stream.concat(Stream.of(""), next.keySet().stream()).map(this::header).toList());
    }
    table.getSelectionModel().clearSelection();
    table.setItems(model.items.get());
    // New items make a table forget its order.
    SelectionModel.Order order = model.order.get();
    List<TableColumn<Integer, ?>> sorted =
        table.getColumns().stream()
            .filter(
                header ->
                    !order.equals(SelectionModel.Order.NATURAL)
                        && order.column().equals(header.getUserData()))
            .toList();
    sorted.forEach(
        header ->
            header.setSortType(
                order.descending()
                    ? TableColumn.SortType.DESCENDING
                    : TableColumn.SortType.ASCENDING));
    table.getSortOrder().setAll(sorted);
    table.refresh();
    updating = false;
  }

  private TableColumn<Integer, String> header(String name) {
    TableColumn<Integer, String> header = new TableColumn<>(name.isEmpty() ? "item" : name);
    header.setUserData(name);
    header.setPrefWidth(name.equals(Column.PATH) ? 200 : Math.max(72, 8.0 * name.length() + 28));
    header.setCellValueFactory(
        cell -> {
          Column column = columns.get(name);
          int item = cell.getValue();
          return new SimpleStringProperty(
              name.isEmpty()
                  ? Integer.toString(item)
                  : column == null || item >= column.count() ? "" : Phrases.value(column, item));
        });
    return header;
  }
}
