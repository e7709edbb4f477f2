package dev.latentlens.app.window;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Focus;
import dev.latentlens.app.session.Library;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.data.DataSpec;
import dev.latentlens.model.Unmixer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/**
 * The menu bar. Its items are also the window's keys, and the page that lists those reads them
 * here.
 */
final class Menus extends MenuBar {
  private static final List<List<String>> GESTURES =
      List.of(
          List.of("See an item", "Hover over its point"),
          List.of("Make it the current one", "Click, or Enter for the one nearest the ring"),
          List.of("Move the current code", "Drag the ring, or Shift+arrows"),
          List.of("Pan", "Drag or right-drag, or the arrows; with Shift in 3-D"),
          List.of("Orbit", "Drag, or the arrows"),
          List.of("Zoom, and see pictures", "Scroll, or + and −"),
          List.of("Show everything", "Double-click, or Home"),
          List.of("Select", "Lasso, box, the legend, or a drag across a histogram"),
          List.of("Add to the selection", "The same with Shift"),
          List.of("Narrow the selection", "The same with Ctrl"));

  Menus(Library library, MainPane pane, Look look, Runnable close) {
    RunSession session = library.session();
    Focus focus = session.focus();
    RunActions run = new RunActions(library, pane);
    ObservableValue<Boolean> noRun = session.entry().map(Optional::isEmpty);
    ObservableValue<Boolean> noCodes = session.space().map(Optional::isEmpty);
    ObservableValue<Boolean> noUnmixing =
        session.model().map(model -> session.modelAs(Unmixer.class).isEmpty());
    Menu recent = new Menu("Open recent");
    Parts.watch(
        library.recent(),
        paths -> {
          recent
              .getItems()
              .setAll(
                  paths.stream()
                      .map(path -> Parts.item(path.toString(), () -> pane.open(path)))
                      .toList());
          recent.setDisable(paths.isEmpty());
        });
    Menu export =
        new Menu(
            "Export",
            null,
            Parts.item("Codes as NPZ…", () -> run.exportCodes("npz")),
            Parts.item("Codes as CSV…", () -> run.exportCodes("csv")),
            Parts.item("Codes for TensorBoard's Projector…", run::exportForProjector),
            unless(
                session.replay().recording().map(Optional::isEmpty),
                Parts.item("States as srl-zoo's files…", run::exportForZoo)),
            unless(
                noUnmixing,
                Parts.item("Unmixing as a MATLAB file…", () -> run.exportUnmixing("mat"))),
            unless(noUnmixing, Parts.item("Abundances as ENVI…", () -> run.exportUnmixing("hdr"))));
    Menu view = new Menu("_View");
    for (View tab : View.values()) {
      view.getItems().add(item(tab.title, "Shortcut+" + tab.key(), () -> pane.show(tab)));
    }
    view.getItems()
        .addAll(new SeparatorMenuItem(), item("Light or dark", "Shortcut+D", look::toggle));
    getMenus()
        .addAll(
            new Menu(
                "_File",
                null,
                item("Train a model…", "Shortcut+N", () -> pane.train(new DataSpec(""))),
                item("Open a run or data…", "Shortcut+O", pane::browse),
                recent,
                item("Import a model or embeddings…", "Shortcut+I", () -> pane.bringIn(null)),
                unless(
                    session.model().map(Optional::isEmpty),
                    item("Encode a picture…", "Shortcut+P", run::openPicture)),
                new SeparatorMenuItem(),
                unless(noCodes, export),
                unless(
                    session
                        .replay()
                        .recording()
                        .map(recording -> session.replay().trueState().isEmpty()),
                    Parts.item("Make a run of the true states", run::importTrueStates)),
                unless(noRun, item("Rename this run…", "F2", run::rename)),
                unless(noRun, Parts.item("Delete this run…", run::delete)),
                new SeparatorMenuItem(),
                item("Close", "Shortcut+Q", close)),
            new Menu(
                "_Edit",
                null,
                unless(focus.canUndo().not(), item("Undo", "Shortcut+Z", focus::undo)),
                unless(focus.canRedo().not(), item("Redo", "Shortcut+Shift+Z", focus::redo)),
                unless(focus.edited().not(), item("Reset the code", "Shortcut+R", focus::reset)),
                new SeparatorMenuItem(),
                unless(noCodes, item("Find items", "Shortcut+F", pane::startSearch)),
                unless(
                    session.selection().items().map(BitSet::isEmpty),
                    item("Clear the selection", "Shortcut+Shift+A", session.selection()::clear))),
            view,
            new Menu("_Help", null, item("Keys and gestures", "F1", this::listKeys)));
    setAccessibleText("Menus");
    setUseSystemMenuBar(true);
  }

  private static MenuItem item(String title, String keys, Runnable action) {
    MenuItem item = Parts.item(title, action);
    item.setAccelerator(KeyCombination.keyCombination(keys));
    return item;
  }

  private static MenuItem unless(ObservableValue<Boolean> off, MenuItem item) {
    item.disableProperty().bind(off);
    return item;
  }

  private void listKeys() {
    List<List<String>> keys =
        getMenus().stream()
            .flatMap(menu -> menu.getItems().stream())
            .filter(item -> item.getAccelerator() != null)
            .map(
                item ->
                    List.of(
                        item.getText().replace("…", ""), item.getAccelerator().getDisplayText()))
            .toList();
    Alert page = new Alert(Alert.AlertType.NONE, "", ButtonType.CLOSE);
    Look.dress(page, this, "Keys and gestures");
    page.getDialogPane()
        .setContent(
            new StackPane(
                Parts.named(
                    "keys",
                    Parts.styled(
                        new HBox(36, table("Anywhere", keys), table("In a scatter plot", GESTURES)),
                        "page"))));
    page.getDialogPane().setMinWidth(880);
    page.showAndWait();
  }

  private static Node table(String title, List<List<String>> rows) {
    GridPane grid = new GridPane();
    grid.setHgap(14);
    grid.setVgap(4);
    grid.add(Parts.heading(title), 0, 0);
    rows.forEach(
        row ->
            grid.addRow(
                grid.getRowCount(),
                Parts.rigid(new Label(row.get(0))),
                Parts.rigid(Parts.muted(row.get(1)))));
    return grid;
  }
}
