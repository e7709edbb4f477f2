package dev.latentlens.viz.scatter;

import javafx.geometry.Point2D;
import javafx.geometry.Point3D;
import javafx.geometry.Rectangle2D;

/**
 * Maps scaled coordinates to the control's own. A point's position is the origin plus its dot
 * products with {@code across} and {@code down}; {@code toward} points at the viewer.
 */
record Projection(
    Rectangle2D area,
    boolean solid,
    double x0,
    double y0,
    Point3D across,
    Point3D down,
    Point3D toward) {
  Point2D apply(Point3D point) {
    return new Point2D(x0 + across.dotProduct(point), y0 + down.dotProduct(point));
  }

  /** Undoes a 2-D projection. */
  Point2D invert(double x, double y) {
    return new Point2D((x - x0) / across.getX(), (y - y0) / down.getY());
  }
}
