package dev.latentlens.app.controls;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import dev.latentlens.viz.style.PlotTheme;
import java.util.List;
import java.util.Objects;
import javafx.application.Application;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.SnapshotParameters;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Dialog;
import javafx.scene.image.Image;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.Font;

/** The light and dark themes, and the typeface. */
public final class Look {
  private static final String STYLE = "latent-lens";
  private static final String SHEET =
      Objects.requireNonNull(Look.class.getResource("latentlens.css")).toExternalForm();

  /** The theme that the window is in. */
  public enum Theme {
    LIGHT,
    DARK
  }

  private final ObjectProperty<Theme> theme = new SimpleObjectProperty<>();
  private final ObjectProperty<PlotTheme> plots = new SimpleObjectProperty<>(PlotTheme.LIGHT);

  public Look(Theme initial) {
    // A bundled typeface gives the same layout on every machine.
    for (String weight : List.of("Regular", "Bold")) {
      Font.loadFont(
          Look.class.getResourceAsStream(
              "/com/formdev/flatlaf/fonts/inter/Inter-" + weight + ".otf"),
          13);
    }
    theme.set(initial);
    Parts.watch(
        theme,
        now -> {
          Application.setUserAgentStylesheet(
              (now == Theme.DARK ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
          plots.set(now == Theme.DARK ? PlotTheme.DARK : PlotTheme.LIGHT);
        });
  }

  public Theme theme() {
    return theme.get();
  }

  public void toggle() {
    theme.set(theme() == Theme.DARK ? Theme.LIGHT : Theme.DARK);
  }

  public ObservableValue<PlotTheme> plots() {
    return plots;
  }

  /** Gives the root of a dialog the application's style sheet. */
  public static <T extends Parent> T dress(T root) {
    root.getStylesheets().add(SHEET);
    return Parts.styled(root, STYLE);
  }

  /** Does the same for a window. A sheet on its root would cost a search for every node made. */
  public static Scene scene(Parent root) {
    Scene scene = new Scene(Parts.styled(root, STYLE));
    scene.getStylesheets().add(SHEET);
    return scene;
  }

  /** Makes a dialog look like, and belong to, the window that holds {@code near}. */
  public static void dress(Dialog<?> dialog, Node near, String title) {
    dialog.initOwner(near.getScene().getWindow());
    dialog.setTitle(title);
    dialog.setGraphic(null);
    dress(dialog.getDialogPane());
  }

  /** Draws the icon for the task bar: a lens over three points. */
  public static Image applicationIcon() {
    Canvas canvas = new Canvas(64, 64);
    GraphicsContext pen = canvas.getGraphicsContext2D();
    pen.setFill(Color.web("#0969da"));
    pen.fillRoundRect(0, 0, 64, 64, 24, 24);
    pen.translate(6, 6);
    pen.scale(3.2, 3.2);
    pen.setStroke(Color.WHITE);
    pen.setLineWidth(1.6);
    pen.setLineCap(StrokeLineCap.ROUND);
    pen.appendSVGPath(Icon.LENS.outline);
    pen.stroke();
    SnapshotParameters clear = new SnapshotParameters();
    clear.setFill(Color.TRANSPARENT);
    return canvas.snapshot(clear, null);
  }
}
