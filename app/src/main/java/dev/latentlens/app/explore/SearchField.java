package dev.latentlens.app.explore;

import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.RunSession;
import dev.latentlens.task.BadInputException;
import dev.latentlens.viz.style.Merge;
import java.util.BitSet;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/**
 * Selects by name or by a condition. Shift+Enter adds to the selection, and Ctrl+Enter narrows it.
 */
final class SearchField extends TextField {
  SearchField(RunSession session) {
    setId("search");
    setPromptText("Find a name, or z0=1..2");
    setAccessibleText("Select by name or condition");
    Parts.tip(
        this,
        "Part of a name, COLUMN=VALUE or NAME=LOW..HIGH. Shift+Enter adds, Ctrl+Enter narrows.");
    setPrefWidth(210);
    setMinWidth(80);
    addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER) {
            event.consume();
            search(
                session, getText().strip(), Merge.of(event.isShiftDown(), event.isShortcutDown()));
          }
        });
  }

  private static void search(RunSession session, String text, Merge merge) {
    if (text.isEmpty()) {
      session.selection().clear();
      return;
    }
    session.errors().need(text.split("=", 2)[0].strip());
    session
        .filters()
        .ifPresent(
            filters ->
                session
                    .selection()
                    .choose(
                        () -> {
                          BitSet found = filters.parse(text);
                          if (found.isEmpty()) {
                            throw new BadInputException("Nothing matches \"" + text + "\".");
                          }
                          return found;
                        },
                        merge));
  }
}
