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
import java.util.Optional;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.scene.Cursor;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.controlsfx.control.GridCell;
import org.controlsfx.control.GridView;
import org.jspecify.annotations.Nullable;

/** The listed items as thumbnails, of which only those in sight are loaded. */
final class ItemGallery extends StackPane {
  private static final double SIDE = 52;
  private static final String NATURAL = "item number";

  ItemGallery(SelectionModel model, Lane lane) {
    RunSession session = model.session;
    GridView<Integer> grid = Parts.named("selection-gallery", new GridView<>());
    grid.setAccessibleText(
        "Pictures of the selected items; the table has the same for the keyboard");
    grid.setCellWidth(SIDE);
    grid.setCellHeight(SIDE);
    grid.setHorizontalCellSpacing(1);
    grid.setVerticalCellSpacing(1);
    grid.setCellFactory(unused -> new Tile(session, lane));
    Parts.watch(
        model.items,
        items ->
            grid.setItems(
                session.medium() == Dataset.Medium.NONE
                    ? FXCollections.emptyObservableList()
                    : items));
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

  private static final class Tile extends GridCell<Integer> {
    private final RunSession session;
    private final Thumbnail picture;

    Tile(RunSession session, Lane lane) {
      this.session = session;
      picture = new Thumbnail(SIDE, lane);
      setCursor(Cursor.HAND);
      setOnMouseClicked(event -> Optional.ofNullable(getItem()).ifPresent(session.focus()::select));
    }

    @Override
    protected void updateItem(@Nullable Integer item, boolean empty) {
      super.updateItem(item, empty);
      Dataset dataset = session.dataset().get().orElse(null);
      setGraphic(item == null ? null : picture);
      if (item != null && dataset != null && item < dataset.count()) {
        picture.show(dataset, item);
        setAccessibleText(dataset.nameOf(item));
      }
    }
  }
}
