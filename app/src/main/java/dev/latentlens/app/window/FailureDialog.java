package dev.latentlens.app.window;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.controls.Parts;
import dev.latentlens.app.text.Phrases;
import dev.latentlens.files.Workspace;
import dev.latentlens.run.Manifest;
import dev.latentlens.task.BadInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;

/**
 * Tells of failures that are the program's own fault, with details to copy, and keeps them in a
 * log.
 */
final class FailureDialog {
  private static final long MOST_LOG_BYTES = 1 << 20;

  private final Node owner;
  private final Path log;
  private final TextArea details =
      Parts.named("failure-details", Parts.styled(new TextArea(), "command"));
  private final Set<String> shown = new HashSet<>();
  private boolean open;

  FailureDialog(Node owner, Workspace workspace) {
    this.owner = owner;
    log = workspace.root().resolve("errors.log");
    details.setEditable(false);
    details.setAccessibleText("Details of the error");
  }

  /**
   * May be called from any thread. A failure that repeats, as one in drawing does, is told of once.
   */
  synchronized void report(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    if (!shown.add(failure + Arrays.stream(failure.getStackTrace()).limit(5).toList().toString())) {
      return;
    }
    String text =
        String.join(
                " ",
                Instant.now().toString(),
                "Latent Lens",
                Manifest.version() + ",",
                System.getProperty("os.name") + ",",
                "Java",
                Runtime.version() + "\n")
            + trace;
    String place = append(text);
    Platform.runLater(() -> show(BadInputException.reason(failure), text, place));
  }

  private String append(String text) {
    try {
      Files.createDirectories(Objects.requireNonNull(log.getParent()));
      if (Files.exists(log) && Files.size(log) > MOST_LOG_BYTES) {
        Files.move(log, log.resolveSibling("errors.old.log"), StandardCopyOption.REPLACE_EXISTING);
      }
      Files.writeString(log, text + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      return "These details are also in " + log + ".";
    } catch (IOException e) {
      return "They could not be written to " + log + ": " + BadInputException.reason(e) + ".";
    }
  }

  private void show(String reason, String text, String place) {
    details.setText(open ? details.getText() + "\n" + text : text);
    if (open || !owner.getScene().getWindow().isShowing()) {
      return;
    }
    open = true;
    Alert alert = new Alert(Alert.AlertType.NONE, "", ButtonType.CLOSE);
    Look.dress(alert, owner, "Unexpected error");
    alert.setHeaderText("Something went wrong in Latent Lens");
    alert.setResizable(true);
    VBox content =
        new VBox(
            8,
            Parts.wrapped(
                new Label(
                    Phrases.sentence(reason.substring(0, Math.min(300, reason.length())))
                        + " You can go on working.")),
            Parts.growing(details),
            Parts.row(8, Parts.copier(details), Parts.wrapped(Parts.muted(place))));
    content.setPrefSize(680, 340);
    alert.getDialogPane().setContent(content);
    alert.setOnHidden(event -> open = false);
    alert.show();
  }
}
