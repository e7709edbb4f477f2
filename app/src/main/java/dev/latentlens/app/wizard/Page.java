package dev.latentlens.app.wizard;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import java.util.List;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.controlsfx.dialog.Wizard;
import org.controlsfx.dialog.WizardPane;

/** One step of the wizard, under a line that shows all four. */
abstract class Page extends WizardPane {
  private static final List<String> STEPS = List.of("Data", "Method", "Settings", "Summary");

  final WizardModel model;
  final VBox body = new VBox(12);

  /** Takes the focus when the page is entered. */
  Node first = body;

  private final BooleanProperty invalid = new SimpleBooleanProperty();

  Page(WizardModel model, int step, String question) {
    this.model = model;
    getStylesheets().clear(); // ControlsFX's own sheet is for Modena.
    Look.dress(this);
    HBox trail = Parts.row(22);
    for (int i = 0; i < STEPS.size(); i++) {
      Label label =
          new Label(STEPS.get(i), Parts.styled(new Label(Integer.toString(i + 1)), "step-number"));
      trail
          .getChildren()
          .add(Parts.styled(label, "step", i == step ? "current" : i < step ? "done" : "ahead"));
    }
    VBox content =
        new VBox(14, trail, Parts.styled(new Label(question), "title-3"), Parts.growing(body));
    content.setPrefSize(780, 530);
    setPrefSize(780, 600); // Replaces the size that ControlsFX gives every page.
    setMinSize(780, 600);
    setContent(Parts.styled(content, "wizard-page"));
    Parts.onChange(
        this::check,
        model.data.preview,
        model.data.trouble,
        model.method,
        model.typed,
        model.name,
        model.sweep.typed,
        model.sweep.onSlurm,
        model.sweep.resources);
  }

  /** Tells whether the wizard may go on from here. */
  abstract boolean isComplete();

  /** Brings the page up to date with the earlier ones. */
  void enter() {}

  private void check() {
    invalid.set(!isComplete());
  }

  @Override
  public final void onEnteringPage(Wizard wizard) {
    enter();
    check();
    wizard.invalidProperty().bind(invalid);
    if (lookupButton(ButtonType.FINISH) instanceof Button finish) {
      finish.setText("Start training");
    }
    // Left alone, the focus goes to Cancel, and Enter would throw the choices away.
    Platform.runLater(() -> first.requestFocus());
  }
}
