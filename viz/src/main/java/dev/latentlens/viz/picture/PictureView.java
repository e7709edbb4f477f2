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
  private int magnification;

  public PictureView(double side) {
    getStyleClass().add("picture");
    view.setPreserveRatio(true);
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
    pixels = next;
    paint();
  }

  /** JavaFX always blurs what it enlarges, so pixels are repeated up to the size first. */
  private void paint() {
    Pixels source = pixels;
    if (source == null) {
      view.setImage(null);
      return;
    }
    magnification = wantedMagnification(source);
    int width = source.width() * magnification;
    int height = source.height() * magnification;
    int[] large = new int[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        large[y * width + x] =
            source.argb()[y / magnification * source.width() + x / magnification];
      }
    }
    WritableImage image =
        view.getImage() instanceof WritableImage old
                && (int) old.getWidth() == width
                && (int) old.getHeight() == height
            ? old
            : new WritableImage(width, height);
    image
        .getPixelWriter()
        .setPixels(0, 0, width, height, PixelFormat.getIntArgbPreInstance(), large, 0, width);
    view.setImage(image);
  }

  private int wantedMagnification(Pixels source) {
    return Math.max(1, (int) Math.ceil(getPrefWidth() / Math.max(source.width(), source.height())));
  }

  @Override
  protected void layoutChildren() {
    view.setFitWidth(getWidth());
    view.setFitHeight(getHeight());
    if (pixels != null && wantedMagnification(pixels) != magnification) {
      paint();
    }
  }
}
