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

  /** Returns the weights of x, y and z, and the offset, that give pixels from the area's left. */
  float[] acrossArea(double scale) {
    return weights(across, scale, x0 - area.getMinX());
  }

  /** Returns those that give pixels from its top. */
  float[] downArea(double scale) {
    return weights(down, scale, y0 - area.getMinY());
  }

  static float[] weights(Point3D vector, double scale, double origin) {
    return new float[] {
      (float) (vector.getX() * scale),
      (float) (vector.getY() * scale),
      (float) (vector.getZ() * scale),
      (float) (origin * scale)
    };
  }
}
