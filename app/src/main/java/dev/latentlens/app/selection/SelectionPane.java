package dev.latentlens.app.selection;

import dev.latentlens.app.controls.Choosers;
import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Pages;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.controls.Questions;
import dev.latentlens.app.scatter.Paints;
import dev.latentlens.app.session.Exports;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.app.session.Selection;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.data.Column;
import dev.latentlens.run.SavedSelection;
import dev.latentlens.selection.Listing;
import dev.latentlens.viz.style.Merge;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;

/** The selection in three forms, with the ways to keep it and to take it away. */
public final class SelectionPane extends VBox {
  private final RunSession session;
  private final SelectionModel model;
  private final Exports exports;

  public SelectionPane(Library library, ObservableValue<Boolean> showing, Paints paints) {
    session = library.session();
    exports = library.exports();
    model = new SelectionModel(session, library.background(), showing);
    Selection selection = session.selection();
    Pages pages =
        new Pages()
            .add("Gallery", front -> new ItemGallery(model, library.background().lane("gallery")))
            .add("Table", front -> new ItemTable(model))
            .add(
                "What sets these apart",
                front -> new DistinctionList(session, library.background(), front, paints));
    Label count = Parts.named("selection-count", Parts.rigid(Parts.heading("")));
    Parts.watch(
        selection.items(),
        items ->
            count.setText(
                items.isEmpty() ? "All items" : Phrases.count(items.cardinality(), "item")));
    ToggleButton hide =
        Parts.named("hide-rest", Parts.toggle(Icon.FILTER, "Hide the other items in the plots"));
    hide.selectedProperty().bindBidirectional(selection.hidesRest());
    Button clear =
        Parts.named(
            "clear-selection", Parts.tool(Icon.CLOSE, "Clear the selection", selection::clear));
    List.of(hide, clear)
        .forEach(button -> button.disableProperty().bind(selection.items().map(BitSet::isEmpty)));
    getChildren()
        .addAll(
            Parts.styled(
                Parts.row(6, pages.buttons(), Parts.spacer(), count, hide, clear, keeping()),
                "section-head",
                "pages-head"),
            Parts.growing(pages));
  }

  private MenuButton keeping() {
    MenuButton menu = Parts.named("keep-selection", Parts.rigid(new MenuButton("Keep")));
    Runnable fill =
        () -> {
          MenuItem save = Parts.item("Save with the run…", this::askForName);
          save.setDisable(session.selection().isEmpty());
          menu.getItems().setAll(save, Parts.item("Export as CSV…", this::export));
          List<SavedSelection> saved = session.notebook().notes().get().selections();
          if (!saved.isEmpty()) {
            Menu forget = new Menu("Forget");
            menu.getItems().add(new SeparatorMenuItem());
            for (SavedSelection selection : saved) {
              menu.getItems().add(Parts.item(selection.name(), () -> restore(selection)));
              forget
                  .getItems()
                  .add(
                      Parts.item(
                          selection.name(),
                          () ->
                              session
                                  .notebook()
                                  .update(notes -> notes.withoutSelection(selection.name()))));
            }
            menu.getItems().addAll(new SeparatorMenuItem(), forget);
          }
        };
    Parts.onChange(fill, session.notebook().notes(), session.selection().items());
    fill.run();
    return menu;
  }

  private void restore(SavedSelection saved) {
    session
        .dataset()
        .get()
        .ifPresent(
            data -> session.selection().choose(() -> saved.among(data.count()), Merge.REPLACE));
  }

  private void askForName() {
    BitSet items = session.selection().items().get();
    Questions.text(
            this,
            "Save the selection",
            "Name for these " + Phrases.count(items.cardinality(), "item"),
            "",
            name ->
                name.isBlank()
                    ? Optional.of("")
                    : session.notebook().notes().get().selections().stream()
                        .filter(saved -> saved.name().equals(name.strip()))
                        .findFirst()
                        .map(taken -> "There is already a selection of this name."))
        .ifPresent(
            name ->
                session
                    .notebook()
                    .update(notes -> notes.withSelection(SavedSelection.of(name, items))));
  }

  private void export() {
    Listing listing = model.listing.get();
    List<Column> columns = session.columns();
    Choosers.save(this, "selection", "csv")
        .ifPresent(file -> exports.write(file, job -> listing.write(file, columns)));
  }
}
