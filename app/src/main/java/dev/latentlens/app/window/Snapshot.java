package dev.latentlens.app.window;

import dev.latentlens.app.controls.Look;
import dev.latentlens.app.session.Library;
import dev.latentlens.files.Workspace;
import dev.latentlens.model.ScriptPair;
import dev.latentlens.run.Manifest;
import dev.latentlens.run.RunFolder;
import dev.latentlens.task.BadInputException;
import dev.latentlens.task.Progress;
import dev.latentlens.viz.picture.Pixels;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.stage.Stage;

/** Draws the real window with no display. */
public final class Snapshot {
  /** A still picture shows no more with more points, and encoding them all can take minutes. */
  private static final int MAX_ITEMS = 100_000;

  private static final int SAMPLE = 30_000;
  private static final int SEARCHED_SAMPLE = 500;

  /** What to do about a run that holds code which the user has not agreed to in the window. */
  public enum ImportedCode {
    RUN,
    ASK
  }

  private Snapshot() {}

  public static Pixels of(
      Workspace workspace,
      RunFolder run,
      View view,
      Look.Theme theme,
      ImportedCode code,
      Progress progress)
      throws InterruptedException {
    Manifest manifest = run.manifest();
    boolean searched = run.architecture(manifest) instanceof ScriptPair pair && !pair.hasEncoder();
    int limit =
        searched ? SEARCHED_SAMPLE : manifest.data().count() > MAX_ITEMS ? SAMPLE : MAX_ITEMS;
    Toolkit.start(true);
    Stage stage = Toolkit.call(Stage::new);
    Library library =
        Toolkit.call(
            () -> {
              MainWindow window = new MainWindow(stage, workspace, Layout.FIRST.in(theme));
              window.library().session().limitItems(limit);

              if (code == ImportedCode.RUN) {
                window.library().session().vouchFor(run);
              }
              window.library().open(run);
              window.show(view);
              stage.show();
              return window.library();
            });
    try {
      Toolkit.await(library.background()::isIdle);
      Thread.sleep(500); // Points glide, and tabs slide, to their places.
      return Toolkit.call(() -> capture(stage, library, progress));
    } finally {
      Platform.runLater(
          () -> {
            stage.hide();
            library.close();
          });
    }
  }

  private static Pixels capture(Stage stage, Library library, Progress progress) {
    if (!library.session().problem().get().isEmpty()) {
      throw new BadInputException(library.session().problem().get());
    }
    Stream.concat(
            library.notices().messages().stream(), Stream.of(library.session().dataProblem().get()))
        .filter(message -> !message.isEmpty())
        .forEach(progress::warn);
    WritableImage image = stage.getScene().snapshot(null);
    int width = (int) image.getWidth();
    int[] argb = new int[width * (int) image.getHeight()];
    image
        .getPixelReader()
        .getPixels(
            0, 0, width, (int) image.getHeight(), PixelFormat.getIntArgbInstance(), argb, 0, width);
    return new Pixels(width, (int) image.getHeight(), argb);
  }
}
