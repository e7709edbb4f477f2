package dev.latentlens.app.controls;

import java.util.Optional;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.scene.control.TextInputDialog;

/** Small dialogs that ask one thing. */
public final class Questions {
  private Questions() {}

  /** Asks for a line of text. OK is off while {@code objection} has one, which may be empty. */
  public static Optional<String> text(
      Node near,
      String title,
      String question,
      String start,
      Function<String, Optional<String>> objection) {
    TextInputDialog dialog = new TextInputDialog(start);
    Look.dress(dialog, near, title);
    dialog.getEditor().setAccessibleText(question);
    dialog.getEditor().setPrefColumnCount(28);
    dialog.setResizable(true);
    Parts.watch(
        dialog.getEditor().textProperty(),
        text -> {
          Optional<String> problem = objection.apply(text);
          dialog.setHeaderText(problem.filter(reason -> !reason.isEmpty()).orElse(question));
          dialog.getDialogPane().lookupButton(ButtonType.OK).setDisable(problem.isPresent());
        });
    return dialog.showAndWait().map(String::strip);
  }

  /** Offers to do something. Enter accepts, and Escape declines. */
  public static boolean offer(Node near, String question, String detail, String action) {
    ButtonType yes = new ButtonType(action, ButtonBar.ButtonData.OK_DONE);
    return alert(near, question, detail, yes).showAndWait().filter(yes::equals).isPresent();
  }

  private static Alert alert(Node near, String question, String detail, ButtonType yes) {
    Alert alert = new Alert(Alert.AlertType.NONE, "", yes, ButtonType.CANCEL);
    Look.dress(alert, near, yes.getText());
    alert.setHeaderText(question);
    Label text = Parts.named("question", Parts.wrapped(new Label(detail)));
    text.setPrefWidth(460);
    alert.getDialogPane().setContent(text);
    return alert;
  }

  /** Asks before something that cannot be undone. Enter and Escape both decline. */
  public static boolean confirm(Node near, String question, String detail, String action) {
    ButtonType yes = new ButtonType(action, ButtonBar.ButtonData.OTHER);
    Alert alert = alert(near, question, detail, yes);
    Parts.styled(alert.getDialogPane().lookupButton(yes), "danger");
    Platform.runLater(alert.getDialogPane().lookupButton(ButtonType.CANCEL)::requestFocus);
    return alert.showAndWait().filter(yes::equals).isPresent();
  }
}
