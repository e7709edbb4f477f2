package dev.latentlens.viz.scatter;

import javafx.geometry.Point3D;
import javafx.geometry.Rectangle2D;

/** Where the user has panned, zoomed and orbited to. Panning is in half-sizes of the plot. */
record Camera(double zoom, double panX, double panY, double yaw, double pitch) {
  static final Camera HOME = new Camera(1, 0, 0, -0.55, 0.36);

  Camera pan(double dx, double dy) {
    return new Camera(zoom, panX + dx, panY + dy, yaw, pitch);
  }

  Camera orbit(double dx, double dy) {
    return new Camera(zoom, panX, panY, yaw + dx, Math.max(-1.5, Math.min(1.5, pitch + dy)));
  }

  /** Zooms so that what is at (x, y), measured like the pan, stays there. */
  Camera zoomAt(double factor, double x, double y) {
    double next = Math.max(0.3, Math.min(2000, zoom * factor));
    return new Camera(next, x + (panX - x) * next / zoom, y + (panY - y) * next / zoom, yaw, pitch);
  }

  /**
   * Fills {@code area} with the square in 2-D; in 3-D, fits the cube into it without perspective.
   */
  Projection onto(Rectangle2D area, boolean solid) {
    double halfWidth = area.getWidth() / 2;
    double halfHeight = area.getHeight() / 2;
    double x0 = area.getMinX() + halfWidth * (1 + panX);
    double y0 = area.getMinY() + halfHeight * (1 + panY);
    if (!solid) {
      return new Projection(
          area,
          false,
          x0,
          y0,
          new Point3D(zoom * halfWidth, 0, 0),
          new Point3D(0, -zoom * halfHeight, 0),
          Point3D.ZERO);
    }
    Point3D right = new Point3D(Math.cos(yaw), 0, Math.sin(yaw));
    Point3D toward =
        new Point3D(
            -Math.sin(yaw) * Math.cos(pitch), Math.sin(pitch), Math.cos(yaw) * Math.cos(pitch));
    double scale = zoom * Math.min(halfWidth, halfHeight) / 1.62;
    return new Projection(
        area,
        true,
        x0,
        y0,
        right.multiply(scale),
        toward.crossProduct(right).multiply(-scale),
        toward);
  }
}
