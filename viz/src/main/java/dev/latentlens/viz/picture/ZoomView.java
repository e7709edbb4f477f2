package dev.latentlens.viz.picture;

import java.util.function.DoubleUnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;

/**
 * A picture that the wheel or the + and − keys zoom, a drag or the arrow keys pan, and a double
 * click or Home shows whole. A part of it can be outlined.
 */
public final class ZoomView extends Pane {
  private static final double STEP = 1.25;
  private static final double MAX_PIXEL_SIDE = 32;
  private static final double KEY_PAN = 24;

  private final ObjectProperty<Viewport> viewport = new SimpleObjectProperty<>(Viewport.WHOLE);
  private final PictureView view;
  private final Rectangle outline = new Rectangle();
  private final Rectangle frame = new Rectangle();
  private @Nullable Pixels pixels;
  private @Nullable Rectangle2D marked;
  private Point2D grabbed = Point2D.ZERO;

  public ZoomView(double side) {
    view = new PictureView(side);
    outline.getStyleClass().add("seen-part");
    outline.setManaged(false);
    getChildren().addAll(view, outline);
    setClip(frame);
    setFocusTraversable(true);
    viewport.addListener((property, before, now) -> paint());
    setOnScroll(
        event -> {
          zoom(Math.pow(STEP, event.getDeltaY() / 40), event.getX(), event.getY());
          event.consume();
        });
    setOnZoom(event -> zoom(event.getZoomFactor(), event.getX(), event.getY()));
    setOnMousePressed(
        event -> {
          grabbed = new Point2D(event.getX(), event.getY());
          requestFocus();
          if (event.getClickCount() == 2) {
            viewport.set(Viewport.WHOLE);
          }
        });
    setOnMouseDragged(
        event -> {
          pan(grabbed.getX() - event.getX(), grabbed.getY() - event.getY());
          grabbed = new Point2D(event.getX(), event.getY());
        });
    setOnKeyPressed(this::press);
    setSide(side);
  }

  /** Returns what is in view. Two views that are bound together move as one. */
  public ObjectProperty<Viewport> viewport() {
    return viewport;
  }

  public void setSide(double side) {
    if (side != frame.getWidth()) {
      view.setSide(side);
      setMinSize(side, side);
      setMaxSize(side, side);
      frame.setWidth(side);
      frame.setHeight(side);
      paint();
    }
  }

  /** Shows a picture, with a part outlined that is given in shares of its sides. */
  public void show(@Nullable Pixels next, @Nullable Rectangle2D part) {
    pixels = next;
    marked = part;
    paint();
  }

  private void press(KeyEvent event) {
    double middle = frame.getWidth() / 2;
    switch (event.getCode()) {
      case PLUS, ADD, EQUALS -> zoom(STEP, middle, middle);
      case MINUS, SUBTRACT -> zoom(1 / STEP, middle, middle);
      case LEFT -> pan(-KEY_PAN, 0);
      case RIGHT -> pan(KEY_PAN, 0);
      case UP -> pan(0, -KEY_PAN);
      case DOWN -> pan(0, KEY_PAN);
      case HOME -> viewport.set(Viewport.WHOLE);
      default -> {
        return;
      }
    }
    event.consume();
  }

  /** Zooms so that what is at a place of the view stays there. */
  private void zoom(double factor, double x, double y) {
    Pixels shown = pixels;
    if (shown != null) {
      Viewport now = viewport.get().within(shown);
      double most = Math.max(1, MAX_PIXEL_SIDE / Viewport.WHOLE.scale(shown, frame.getWidth()));
      double zoom = Math.max(1, Math.min(most, now.zoom() * factor));
      double kept = 1 - now.zoom() / zoom;
      move(shown, zoom, (x - frame.getWidth() / 2) * kept, (y - frame.getWidth() / 2) * kept);
    }
  }

  private void pan(double across, double down) {
    if (pixels != null) {
      move(pixels, viewport.get().zoom(), across, down);
    }
  }

  private void move(Pixels shown, double zoom, double across, double down) {
    Viewport now = viewport.get().within(shown);
    double scale = now.scale(shown, frame.getWidth());
    viewport.set(
        new Viewport(
                zoom,
                now.x() + across / scale / shown.width(),
                now.y() + down / scale / shown.height())
            .within(shown));
  }

  private void paint() {
    Pixels shown = pixels;
    Rectangle2D part = marked;
    Viewport now = shown == null ? Viewport.WHOLE : viewport.get().within(shown);
    view.show(shown, now);
    outline.setVisible(shown != null && part != null);
    if (shown != null && part != null) {
      double width = now.scale(shown, frame.getWidth()) * shown.width();
      double height = now.scale(shown, frame.getWidth()) * shown.height();
      // The software renderer would dash all of a line that is thousands of pixels long.
      DoubleUnaryOperator near =
          place -> Math.max(-4, Math.min(frame.getWidth() + 4, frame.getWidth() / 2 + place));
      outline.setX(near.applyAsDouble((part.getMinX() - now.x()) * width));
      outline.setY(near.applyAsDouble((part.getMinY() - now.y()) * height));
      outline.setWidth(near.applyAsDouble((part.getMaxX() - now.x()) * width) - outline.getX());
      outline.setHeight(near.applyAsDouble((part.getMaxY() - now.y()) * height) - outline.getY());
    }
  }
}
