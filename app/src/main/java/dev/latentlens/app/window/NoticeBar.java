package dev.latentlens.app.window;

import dev.latentlens.app.controls.Icon;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.session.Notices;
import javafx.beans.InvalidationListener;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** Shows warnings and errors above the views, without stopping the user. */
final class NoticeBar extends VBox {
  NoticeBar(Notices notices) {
    setId("notices");
    setMinHeight(USE_PREF_SIZE);
    notices
        .messages()
        .addListener(
            (InvalidationListener)
                unused ->
                    getChildren()
                        .setAll(
                            notices.messages().stream()
                                .map(
                                    message ->
                                        Parts.styled(
                                            Parts.row(
                                                8,
                                                Parts.wrapped(new Label(message)),
                                                Parts.spacer(),
                                                Parts.tool(
                                                    Icon.CLOSE,
                                                    "Dismiss",
                                                    () -> notices.messages().remove(message))),
                                            "notice"))
                                .toList()));
  }
}
