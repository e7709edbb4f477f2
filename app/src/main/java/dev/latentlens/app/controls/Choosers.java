package dev.latentlens.app.controls;

import java.io.File;
import java.nio.file.Path;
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

  /** Reads a typed path, forgiving the quotes that "copy as path" adds, and a shell's tilde. */
  public static String typed(String text) {
    String bare = text.strip().replaceAll("^([\"'])(.*)\\1$", "$2");
    return bare.startsWith("~/") ? System.getProperty("user.home") + bare.substring(1) : bare;
  }
}
