package dev.latentlens.viz.picture;

import javafx.css.PseudoClass;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** Shows one picture with sharp pixels, as large as fits. Without one it is an empty frame. */
public final class PictureView extends Region {
  private final ImageView view = new ImageView();
  private @Nullable Pixels pixels;
  private Viewport viewport = Viewport.WHOLE;
  private int painted;

  public PictureView(double side) {
    getStyleClass().add("picture");
    view.setManaged(false);
    getChildren().add(view);
    setSide(side);
  }

  public void setSide(double side) {
    setMinSize(side, side);
    setPrefSize(side, side);
    setMaxSize(side, side);
  }

  /** Outlines it as one of the selection. */
  public void setChosen(boolean chosen) {
    pseudoClassStateChanged(PseudoClass.getPseudoClass("chosen"), chosen);
    setViewOrder(chosen ? -1 : 0);
  }

  public void show(@Nullable Pixels next) {
    show(next, Viewport.WHOLE);
  }

  void show(@Nullable Pixels next, Viewport part) {
    pixels = next;
    viewport = part;
    paint();
  }

  /**
   * JavaFX blurs what it enlarges and aliases what it reduces, so it is given the screen's own
   * pixels.
   */
  private void paint() {
    Pixels source = pixels;
    if (source == null) {
      view.setImage(null);
      return;
    }
    painted = wantedSide();
    WritableImage image =
        view.getImage() instanceof WritableImage old && (int) old.getWidth() == painted
            ? old
            : new WritableImage(painted, painted);
    image
        .getPixelWriter()
        .setPixels(
            0,
            0,
            painted,
            painted,
            PixelFormat.getIntArgbPreInstance(),
            viewport.render(source, painted),
            0,
            painted);
    view.setImage(image);
  }

  private int wantedSide() {
    double density =
        getScene() == null || getScene().getWindow() == null
            ? 1
            : getScene().getWindow().getRenderScaleX();
    return (int) Math.max(1, Math.round(getPrefWidth() * density));
  }

  @Override
  protected void layoutChildren() {
    view.setFitWidth(getWidth());
    view.setFitHeight(getHeight());
    if (pixels != null && wantedSide() != painted) {
      paint();
    }
  }
}
