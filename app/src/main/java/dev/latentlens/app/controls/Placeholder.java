package dev.latentlens.app.controls;

import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;

/** Fills a pane that has nothing to show, saying why and what to do. */
public final class Placeholder extends VBox {
  private final Label title = Parts.styled(new Label(), "title-4");
  private final Label reason = Parts.wrapped(Parts.muted(""));

  public Placeholder(Node... actions) {
    super(10);
    getStyleClass().add("placeholder");
    setAlignment(Pos.CENTER);
    reason.setMaxWidth(520);
    reason.setAlignment(Pos.CENTER);
    reason.setTextAlignment(TextAlignment.CENTER);
    HBox buttons = new HBox(8, actions);
    buttons.setAlignment(Pos.CENTER);
    getChildren().addAll(title, reason, buttons);
  }

  /** Shows a message, or hides the placeholder if the heading is empty. */
  public void say(String heading, String detail) {
    title.setText(heading);
    reason.setText(detail);
    setVisible(!heading.isEmpty());
  }
}
