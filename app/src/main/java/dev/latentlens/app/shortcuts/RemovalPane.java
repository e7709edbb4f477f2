package dev.latentlens.app.shortcuts;

import dev.latentlens.app.background.Background;
import dev.latentlens.app.background.Lane;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Placeholder;
import dev.latentlens.app.controls.Thumbnail;
import dev.latentlens.app.text.Findings;
import dev.latentlens.data.Dataset;
import dev.latentlens.run.Notes;
import dev.latentlens.shortcuts.Removal;
import java.util.List;
import java.util.Optional;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The accuracy without the marked dimensions, and the items on which they and the label disagree.
 */
final class RemovalPane extends StackPane {
  private final ShortcutsModel model;

  RemovalPane(ShortcutsModel model, Background background) {
    this.model = model;
    Lane thumbnails = background.lane("thumbnails");
    Label summary = Parts.named("removal", Parts.wrapped(new Label()));
    ListView<Removal.Disagreement> list =
        Parts.named("disagreements", Parts.styled(new ListView<>(), "ranking", "pictured"));
    list.setAccessibleText("Items where the shortcut and the label disagree");
    list.setCellFactory(unused -> new Row(thumbnails));
    list.getSelectionModel()
        .selectedItemProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null) {
                model.session.focus().select(now.item());
              }
            });
    Placeholder none = new Placeholder();
    getChildren()
        .addAll(
            new VBox(
                8,
                summary,
                Parts.heading("Where the shortcut and the label disagree, the clearest first"),
                Parts.growing(list)),
            none);
    Runnable update =
        () -> {
          Notes notes = model.session.notebook().notes().get();
          Optional<Removal> removal = model.removal.get();
          none.say(
              removal.isPresent()
                  ? ""
                  : notes.shortcuts(model.label.get()).isEmpty()
                      ? "No dimension is marked as a shortcut"
                      : "Fitting the classifier again…",
              "Mark one on its card. This page then shows how well the label is predicted without it, and the items that go against it.");
          summary.setText(
              removal
                  .flatMap(
                      shown ->
                          model
                              .search
                              .get()
                              .map(found -> Findings.of(shown, found.ranking(), notes)))
                  .orElse(""));
        };
    Parts.onChange(update, model.removal, model.session.notebook().notes());
    Parts.watch(
        model.removal,
        removal -> {
          list.getSelectionModel().clearSelection();
          list.getItems().setAll(removal.map(Removal::disagreements).orElse(List.of()));
        });
    update.run();
  }

  private final class Row extends ListCell<Removal.Disagreement> {
    private final Thumbnail picture;
    private final Label name = Parts.styled(new Label(), "text-bold");
    private final Label detail = Parts.muted("");
    private final HBox content;

    Row(Lane thumbnails) {
      picture = new Thumbnail(44, thumbnails);
      content = Parts.row(10, picture, Parts.styled(new VBox(2, name, detail), "run-text"));
      setPrefWidth(0);
    }

    @Override
    protected void updateItem(Removal.@Nullable Disagreement entry, boolean empty) {
      super.updateItem(entry, empty);
      setGraphic(entry == null ? null : content);
      Dataset dataset = model.session.dataset().get().orElse(null);
      if (entry != null && dataset != null) {
        name.setText(dataset.nameOf(entry.item()));
        detail.setText(Findings.of(entry));
        setAccessibleText(name.getText() + ", " + detail.getText());
        picture.show(dataset, entry.item());
      }
    }
  }
}
