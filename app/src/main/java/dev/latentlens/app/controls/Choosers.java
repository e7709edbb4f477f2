package dev.latentlens.app.controls;

import dev.latentlens.files.SafeFiles;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import javafx.scene.Node;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;

/** The system's dialogs for picking a path. */
public final class Choosers {
  private Choosers() {}

  public static Optional<Path> folder(Node near, String title) {
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(title);
    return Optional.ofNullable(chooser.showDialog(near.getScene().getWindow())).map(File::toPath);
  }

  public static Optional<Path> file(Node near, String title) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    return Optional.ofNullable(chooser.showOpenDialog(near.getScene().getWindow()))
        .map(File::toPath);
  }

  /** Asks where to save a file. The name that comes back has the ending. */
  public static Optional<Path> save(Node near, String name, String extension) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle("Save as " + extension.toUpperCase(Locale.ROOT));
    chooser.setInitialFileName(name.replaceAll("[^\\p{L}\\p{N}_-]+", "-") + "." + extension);
    return Optional.ofNullable(chooser.showSaveDialog(near.getScene().getWindow()))
        .map(file -> withEnding(file.toPath(), extension));
  }

  /** The dialog has only asked about replacing the name as typed, so a longer one must be free. */
  private static Path withEnding(Path typed, String extension) {
    return SafeFiles.extension(typed).equals(extension)
        ? typed
        : SafeFiles.free(typed, "." + extension);
  }

  /** Reads a typed path, forgiving the quotes that "copy as path" adds, and a shell's tilde. */
  public static String typed(String text) {
    String bare = text.strip().replaceAll("^([\"'])(.*)\\1$", "$2");
    return bare.startsWith("~/") ? System.getProperty("user.home") + bare.substring(1) : bare;
  }
}
