package dev.latentlens.app.controls;

import dev.latentlens.app.session.RunSession;
import dev.latentlens.model.PhotoEditor;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;

/** Chooses between the edited photograph and the plain decoding, for a model that has both. */
public final class EditSwitch extends FlowPane {
  public EditSwitch(RunSession session) {
    super(8, 2);
    Label note = Parts.muted("");
    getChildren()
        .addAll(
            Parts.styled(
                Parts.segments(
                    session.focus().sharp(),
                    List.of(true, false),
                    sharp -> sharp ? "Photograph" : "Decoding"),
                "edit-switch"),
            note);
    Parts.watch(
        session.focus().sharp(),
        sharp -> note.setText(sharp ? PhotoEditor.LIMITS : "This is what the backbone keeps."));
    Parts.watch(
        session.model(), saved -> Parts.show(this, session.modelAs(PhotoEditor.class).isPresent()));
  }
}
