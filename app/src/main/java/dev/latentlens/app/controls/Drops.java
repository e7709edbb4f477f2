package dev.latentlens.app.controls;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.input.TransferMode;

/** Lets files be dropped on a node. */
public final class Drops {
  private static final PseudoClass OVER = PseudoClass.getPseudoClass("dropping");

  private Drops() {}

  /** Passes on one path. Several files stand for the folder that they are in. */
  public static void accept(Node target, Consumer<Path> listener) {
    target.setOnDragOver(
        event -> {
          if (event.getDragboard().hasFiles()) {
            event.acceptTransferModes(TransferMode.COPY, TransferMode.LINK);
            target.pseudoClassStateChanged(OVER, true);
          }
          event.consume();
        });
    target.setOnDragExited(event -> target.pseudoClassStateChanged(OVER, false));
    target.setOnDragDropped(
        event -> {
          List<File> files = event.getDragboard().getFiles();
          event.setDropCompleted(!files.isEmpty());
          event.consume();
          if (!files.isEmpty()) {
            File first = files.get(0).getAbsoluteFile();
            // A dialog opened inside the event would keep the other program's drag from ending.
            Platform.runLater(
                () -> listener.accept((files.size() > 1 ? first.getParentFile() : first).toPath()));
          }
        });
  }
}
