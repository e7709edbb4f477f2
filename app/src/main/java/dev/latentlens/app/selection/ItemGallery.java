package dev.latentlens.app.selection;

import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Choice;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.Thumbnail;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.Column;
import dev.latentlens.data.Dataset;
import dev.latentlens.run.ReconstructionErrors;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Cursor;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The listed items as thumbnails, of which only those in sight are loaded. */
final class ItemGallery extends StackPane {
  private static final double SIDE = 52;
  private static final double GAP = 2;
  private static final double SCROLL_BAR = 14;
  private static final String NATURAL = "item number";

  private int[] items = new int[0];
  private int columns = 1;

  ItemGallery(SelectionModel model, Lane lane) {
    RunSession session = model.session;
    // Rows have a fixed height. ControlsFX's GridView has none while it is out of the scene, and
    // then makes a cell for every row.
    ListView<Integer> grid =
        Parts.named("selection-gallery", Parts.styled(new ListView<>(), "gallery"));
    grid.setAccessibleText(
        "Pictures of the selected items; the table has the same for the keyboard");
    grid.setFixedCellSize(SIDE + GAP);
    grid.setCellFactory(unused -> new Row(session, lane));
    Runnable arrange =
        () -> {
          items =
              session.medium() == Dataset.Medium.NONE ? new int[0] : model.listing.get().items();
          grid.setItems(new Numbers((items.length + columns - 1) / columns, row -> row));
          grid.refresh();
        };
    Parts.watch(model.items, unused -> arrange.run());
    Parts.watch(
        grid.widthProperty()
            .map(width -> (int) Math.max(1, (width.doubleValue() - SCROLL_BAR) / (SIDE + GAP))),
        fitting -> {
          columns = fitting;
          arrange.run();
        });
    Choice sort =
        Parts.named(
            "gallery-order",
            new Choice(
                "Sort by",
                name ->
                    model.order.set(
                        new SelectionModel.Order(
                            name.equals(NATURAL) ? "" : name,
                            name.equals(ReconstructionErrors.NAME)))));
    CheckBox descending = new CheckBox("Highest first");
    descending.setOnAction(
        event ->
            model.order.set(
                new SelectionModel.Order(model.order.get().column(), descending.isSelected())));
    Placeholder bare = new Placeholder();
    Runnable update =
        () -> {
          SelectionModel.Order order = model.order.get();
          sort.offer(
              Stream.concat(Stream.of(NATURAL), session.columns().stream().map(Column::name))
                  .toList(),
              order.column().isEmpty() ? NATURAL : order.column());
          descending.setSelected(order.descending());
          bare.say(
              session.medium() == Dataset.Medium.NONE ? "These codes have no pictures" : "",
              "The table lists them.");
        };
    Parts.onChange(update, model.order, session.dataset(), session.errors().column());
    update.run();
    bare.setMinHeight(0);
    getChildren()
        .addAll(
            Parts.styled(
                new HBox(
                    8,
                    Parts.growing(grid),
                    Parts.rigid(new VBox(6, Parts.muted("Sort by"), sort, descending))),
                "tiles"),
            bare);
  }

  private final class Row extends ListCell<Integer> {
    private final RunSession session;
    private final Lane lane;
    private final HBox tiles = new HBox(GAP);

    Row(RunSession session, Lane lane) {
      this.session = session;
      this.lane = lane;
      setPrefWidth(0);
      tiles.setCursor(Cursor.HAND);
    }

    @Override
    protected void updateItem(@Nullable Integer row, boolean empty) {
      super.updateItem(row, empty);
      Dataset dataset = session.dataset().get().orElse(null);
      setGraphic(row == null ? null : tiles);
      if (row == null || dataset == null) {
        return;
      }
      int count = Math.max(0, Math.min(columns, items.length - row * columns));
      List<Node> shown = tiles.getChildren();
      while (shown.size() < count) {
        shown.add(new Thumbnail(SIDE, lane));
      }
      shown.subList(count, shown.size()).clear();
      for (int column = 0; column < count; column++) {
        int item = items[row * columns + column];
        Thumbnail tile = (Thumbnail) shown.get(column);
        tile.show(dataset, item);
        tile.setOnMouseClicked(event -> session.focus().select(item));
      }
    }
  }
}
