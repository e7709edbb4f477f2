package dev.latentlens.viz.scatter;

import dev.latentlens.viz.style.Merge;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Cursor;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/**
 * Turns the mouse and the keys into moves of the camera, picks, outlines and drags of the marker.
 */
final class ScatterGestures {
  private static final double PICK_REACH = 8;
  private static final double MARKER_REACH = 12;
  private static final double CLICK_SLACK = 3;
  private static final double RADIANS_PER_PIXEL = 0.008;
  private static final double KEY_PIXELS = 24;

  private final ScatterPlot plot;
  private final PointLayer points;
  private final ScatterPlot.Listener listener;
  private Point2D last = Point2D.ZERO;
  private boolean onMarker;
  private boolean dragged;
  private final List<Point2D> outline = new ArrayList<>();

  ScatterGestures(ScatterPlot plot, PointLayer points, ScatterPlot.Listener listener) {
    this.plot = plot;
    this.points = points;
    this.listener = listener;
  }

  void install() {
    plot.setOnMouseMoved(this::moved);
    plot.setOnMouseExited(event -> plot.hover(ScatterPlot.NONE, 0, 0));
    plot.setOnMousePressed(this::pressed);
    plot.setOnMouseDragged(this::dragged);
    plot.setOnMouseReleased(this::released);
    plot.setOnScroll(
        event -> zoom(Math.exp(event.getDeltaY() * 0.004), event.getX(), event.getY()));
    plot.setOnZoom(event -> zoom(event.getZoomFactor(), event.getX(), event.getY()));
    plot.setOnKeyPressed(this::key);
  }

  private boolean isOnMarker(MouseEvent event) {
    return !points.isSolid()
        && plot.markerPosition()
            .filter(at -> at.distance(event.getX(), event.getY()) <= MARKER_REACH)
            .isPresent();
  }

  private void moved(MouseEvent event) {
    int point = plot.pick(event.getX(), event.getY(), PICK_REACH);
    plot.hover(point, event.getX(), event.getY());
    plot.setCursor(
        isOnMarker(event)
            ? Cursor.MOVE
            : point == ScatterPlot.NONE
                ? (plot.tool() == ScatterPlot.Tool.MOVE ? Cursor.DEFAULT : Cursor.CROSSHAIR)
                : Cursor.HAND);
  }

  private void pressed(MouseEvent event) {
    plot.requestFocus();
    last = new Point2D(event.getX(), event.getY());
    onMarker = event.getButton() == MouseButton.PRIMARY && isOnMarker(event);
    dragged = false;
  }

  private void dragged(MouseEvent event) {
    Point2D now = new Point2D(event.getX(), event.getY());
    if (!dragged && now.distance(last) <= CLICK_SLACK) {
      return;
    }
    dragged = true;
    plot.hover(ScatterPlot.NONE, 0, 0);
    if (onMarker) {
      dragMarker(now);
    } else if (plot.tool() != ScatterPlot.Tool.MOVE && event.getButton() == MouseButton.PRIMARY) {
      extendOutline(now);
    } else {
      shift(now.subtract(last), event.getButton() != MouseButton.PRIMARY || event.isShiftDown());
    }
    last = now;
  }

  private void extendOutline(Point2D to) {
    if (outline.isEmpty()) {
      outline.add(last);
    }
    if (plot.tool() == ScatterPlot.Tool.BOX) {
      Point2D from = outline.get(0);
      outline.clear();
      outline.addAll(
          List.of(
              from, new Point2D(to.getX(), from.getY()), to, new Point2D(from.getX(), to.getY())));
    } else {
      outline.add(to);
    }
    plot.outline(outline);
  }

  private void released(MouseEvent event) {
    if (!outline.isEmpty()) {
      points
          .projection()
          .ifPresent(seen -> listener.enclosed(new Enclosure(outline, seen), Merge.of(event)));
      outline.clear();
      plot.outline(outline);
    }
    if (!dragged
        && event.getButton() == MouseButton.PRIMARY
        && !pick(last, PICK_REACH)
        && event.getClickCount() == 2) {
      plot.resetView();
    }
  }

  private boolean pick(Point2D at, double reach) {
    int point = plot.pick(at.getX(), at.getY(), reach);
    if (point != ScatterPlot.NONE) {
      listener.picked(point);
    }
    return point != ScatterPlot.NONE;
  }

  private void dragMarker(Point2D to) {
    points
        .projection()
        .map(projection -> projection.invert(to.getX(), to.getY()))
        .ifPresent(
            unit ->
                listener.markerDragged(
                    points.axes().get(0).toValue(unit.getX()),
                    points.axes().get(1).toValue(unit.getY())));
  }

  private void shift(Point2D by, boolean pan) {
    if (points.isSolid() && !pan) {
      plot.orbit(by.getX() * RADIANS_PER_PIXEL, by.getY() * RADIANS_PER_PIXEL);
    } else {
      points
          .projection()
          .map(Projection::area)
          .ifPresent(
              area ->
                  points.look(
                      points
                          .camera()
                          .pan(2 * by.getX() / area.getWidth(), 2 * by.getY() / area.getHeight())));
    }
  }

  private void zoom(double factor, double x, double y) {
    plot.hover(ScatterPlot.NONE, 0, 0);
    points
        .projection()
        .map(Projection::area)
        .ifPresent(
            area ->
                points.look(
                    points
                        .camera()
                        .zoomAt(
                            factor,
                            2 * (x - area.getMinX()) / area.getWidth() - 1,
                            2 * (y - area.getMinY()) / area.getHeight() - 1)));
  }

  private void key(KeyEvent event) {
    if (event.isShortcutDown()) {
      return;
    }
    switch (event.getCode()) {
      case LEFT -> arrow(-1, 0, event);
      case RIGHT -> arrow(1, 0, event);
      case UP -> arrow(0, -1, event);
      case DOWN -> arrow(0, 1, event);
      case PLUS, EQUALS, ADD -> zoom(1.25, plot.getWidth() / 2, plot.getHeight() / 2);
      case MINUS, SUBTRACT -> zoom(0.8, plot.getWidth() / 2, plot.getHeight() / 2);
      case HOME, DIGIT0 -> plot.resetView();
      case ENTER -> plot.markerPosition().ifPresent(at -> pick(at, 200));
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void arrow(int x, int y, KeyEvent event) {
    Point2D by = new Point2D(x * KEY_PIXELS, y * KEY_PIXELS);
    if (points.isSolid()) {
      shift(by, event.isShiftDown());
    } else if (event.isShiftDown()) {
      plot.markerPosition().ifPresent(at -> dragMarker(at.add(by.multiply(0.5))));
    } else {
      shift(by.multiply(-1), true);
    }
  }
}
